#include "library/solver/joined_cells.h"

#include "library/block/block.h"
#include "library/solver/lone_cell.h"

#include "kernels/cell/admission.h"

typedef struct kf_joined_cells {
  kf_problem problem;
  void *state; /* the back end's */
  const kf_cell_context *context;
  int width, cell_size;

  /* The cells at hand. Spare lanes repeat the last, which leaves the worst
   * cell's norm as it is. */
  int count;
  kf_cell_task tasks[KF_MOST_JOINED_CELLS];
  kf_ivp ivps[KF_MOST_JOINED_CELLS];
  double time_scales[KF_MOST_JOINED_CELLS];
  double *y, *start, *forcing;
} kf_joined_cells;

static void free_block(void *block) { kf_block_free(block); }

static bool make_problem(kf_arena *arena, const kf_problem *alone, int width,
                         kf_problem *joined, kf_error *error) {
  kf_block *block = NULL;
  if (kf_block_create(alone->model, alone->form.kind, KF_CONCENTRATIONS,
                      (size_t)width, &block, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_block, block);
  *joined =
      (kf_problem){block->system,          .config = alone->config,
                   .model = alone->model,  .form = alone->form,
                   .block = block,         .interruption = alone->interruption,
                   .thread = alone->thread};
  joined->system.is_gas = true;
  return kf_reserve_store(block, 0) || kf_out_of_memory(error);
}

bool kf_start_joining(kf_arena *arena, kf_worker *worker, kf_error *error) {
  const kf_problem *alone = &worker->problem;
  if (!alone->config->joins_cells || !alone->model || alone->form.has_feed ||
      kf_model_lanes(alone->model) == 1)
    return true;
  const int n = alone->system.size;
  kf_joined_cells *j = KF_NEW(arena, kf_joined_cells, 1);
  j->context = &worker->queue.context;
  j->width = kf_model_lanes(alone->model);
  j->cell_size = n;
  j->y = KF_NEW(arena, double, (j->width * n));
  j->start = KF_NEW(arena, double, (j->width * n));
  j->forcing = KF_NEW(arena, double, (j->width * n));
  for (int c = 0; c < j->width; c++)
    kf_lay_out_task(&j->tasks[c], c, n, KF_NEW(arena, double, kf_task_size(n)));
  if (!make_problem(arena, alone, j->width, &j->problem, error) ||
      !worker->backend->create(&j->problem, &j->state, error))
    return false;
  kf_arena_defer(arena, worker->backend->destroy, j->state);
  worker->joined = j;
  return true;
}

static bool guard_step(void *data, const double *y) {
  kf_joined_cells *j = data;
  for (int c = 0; c < j->count; c++)
    if (kf_is_guarded(&j->tasks[c]) &&
        kf_must_stop(j->context, &j->tasks[c], y + c * j->cell_size))
      return true;
  return false;
}

/* The system runs for the longest dt, and a cell with a shorter one is slowed
 * in proportion. Returns that dt. */
static double scale_times(kf_joined_cells *j) {
  double longest = 0;
  bool alike = true;
  for (int c = 0; c < j->width; c++)
    longest = fmax(longest, j->ivps[c].end);
  for (int c = 0; c < j->width; c++) {
    j->time_scales[c] = j->ivps[c].end / longest;
    alike &= j->ivps[c].end == longest;
  }
  j->problem.block->time_scales = alike ? NULL : j->time_scales;
  return longest;
}

static void set_terms(const kf_joined_cells *j) {
  const int n = j->cell_size;
  bool forced = false;
  for (int c = 0; c < j->width; c++) {
    const double *forcing = j->ivps[c].forcing;
    for (int i = 0; i < n; i++)
      j->forcing[c * n + i] = forcing ? forcing[i] : 0;
    forced |= forcing != NULL;
    kf_block_set_cell_trace(j->problem.block, (size_t)c, j->ivps[c].atol);
  }
  kf_block_set_forcing(j->problem.block, forced ? j->forcing : NULL);
}

/* The least that any cell suggests, so 0 if one suggests none. */
static double first_step(const kf_joined_cells *j) {
  double step = HUGE_VAL;
  for (int c = 0; c < j->count; c++)
    step = fmin(step, j->ivps[c].step / j->time_scales[c]);
  return step;
}

static kf_ivp pose_system(kf_worker *worker, long long *counts) {
  kf_joined_cells *j = worker->joined;
  for (int c = 0; c < j->width; c++)
    j->ivps[c] =
        kf_pose_cell(worker, &j->tasks[c < j->count ? c : j->count - 1],
                     j->y + c * j->cell_size);
  kf_copy_values(j->y, j->start, j->width * j->cell_size);
  set_terms(j);
  const double end = scale_times(j);
  return (kf_ivp){.y = j->y,
                  .start = j->start,
                  .end = end,
                  .step = first_step(j),
                  .cells = j->ivps,
                  .guard = guard_step,
                  .data = j,
                  .counts = counts,
                  .detail = &worker->detail};
}

/* Puts the cell in the queue if its result is valid, and else leaves its task
 * as it was admitted. */
static bool accept_result(kf_worker *worker, int c, double next_step) {
  kf_joined_cells *j = worker->joined;
  kf_cell_task task = j->tasks[c];
  kf_ivp *ivp = &j->ivps[c];
  task.step = next_step * j->time_scales[c];
  if (kf_end_ivp(worker, ivp, KF_CELL_OK) != KF_CELL_OK ||
      kf_conclude_try(j->context, &task, ivp->y, KF_DONE) != KF_DONE)
    return false;
  kf_put_cell(&worker->queue, &task, ivp->y, KF_DONE);
  return true;
}

static void finish_together(kf_worker *worker) {
  kf_joined_cells *j = worker->joined;
  long long counts[KF_COUNTERS] = {0};
  kf_ivp ivp = pose_system(worker, counts);
  const bool reached_end =
      worker->backend->integrate(j->state, &ivp) == KF_CELL_OK &&
      ivp.reached >= ivp.end;
  for (int c = 0; c < j->count; c++) {
    kf_cell_task *task = &j->tasks[c];
    const bool is_sound = reached_end && task->flaw == KF_NO_FLAW;
    kf_charge_cell(worker, task, counts);
    task->flaw = KF_NO_FLAW;
    if (!is_sound || !accept_result(worker, c, ivp.step))
      kf_finish_lone_cell(worker, task);
  }
}

static void finish_cells(kf_worker *worker) {
  kf_joined_cells *j = worker->joined;
  if (j->count > 1)
    finish_together(worker);
  else if (j->count == 1)
    kf_finish_lone_cell(worker, &j->tasks[0]);
  j->count = 0;
}

void kf_advance_joined_cells(kf_worker *worker) {
  kf_joined_cells *j = worker->joined;
  kf_queue *queue = &worker->queue;
  size_t claim = 0;
  j->count = 0;
  while (kf_admit_cell(j->context, queue, &j->tasks[j->count])) {
    const int last = j->count;
    if (queue->end != claim) { /* the new cell starts the next system */
      finish_cells(worker);
      const kf_cell_task finished = j->tasks[0];
      j->tasks[0] = j->tasks[last];
      j->tasks[last] = finished;
      claim = queue->end;
    }
    if (++j->count == j->width)
      finish_cells(worker);
  }
  finish_cells(worker);
}
