/* Many ignition delays: a batch whose cells stop at an event. */
#include "library/block/host_cells.h"
#include "library/solver/advance.h"
#include "studies/ignition/classify.h"
#include "studies/ignition/criterion.h"
#include "support/arena.h"

#include <string.h>

typedef struct sweep_job {
  kf_sweep sweep;
  atomic_size_t done;
  atomic_bool lacks_memory;

  /* With a criterion that lowers atol: for each state, the atol that it awaits,
   * and whether that is this pass's. */
  double *atols;
  unsigned char *mask;
} sweep_job;

/* It overwrites y. */
static void store_ignition(const kf_sweep *sweep, const kf_queue *queue,
                           const kf_cell_task *task, double *y) {
  const kf_search *search = &queue->searches[task->slot];
  const kf_watcher *watcher = &search->watcher;
  const kf_ending ending = {
      task->tried.y,    y,
      watcher->reached, kf_found_delay(search, y),
      watcher->stages,  watcher->criterion->event == KF_RISE};
  sweep->delays[task->cell] = ending.delay;
  if (sweep->uncertainties && ending.delay > 0)
    sweep->uncertainties[task->cell] = kf_uncertainty_of(search, ending.delay);
  if (!sweep->ignitions && !sweep->first_stages)
    return;
  const kf_verdict verdict = kf_classify_ignition(queue->worker, ending);
  if (sweep->ignitions)
    sweep->ignitions[task->cell] = (int)verdict.ignition;
  if (sweep->first_stages)
    sweep->first_stages[task->cell] = verdict.first_stage;
}

/* Returns true if the state must be run again. Until then it is unfinished. */
static bool defer_if_scarce(const sweep_job *job, const kf_queue *queue,
                            const kf_cell_task *task, const double *y) {
  const kf_watcher *watcher = &queue->searches[task->slot].watcher;
  const double atol = kf_atol_for_signal(watcher, task->tried.y, y);
  if (atol >= watcher->criterion->atol)
    return false;
  job->atols[task->cell] = atol;
  job->sweep.status[task->cell] = KF_CELL_INTERRUPTED;
  return true;
}

static void store_delay(kf_queue *queue, const kf_cell_task *task, double *y,
                        kf_cell_status status) {
  sweep_job *job = queue->shared->sink_data;
  const kf_sweep *sweep = &job->sweep;
  sweep->delays[task->cell] = (double)NAN;
  if (sweep->uncertainties)
    sweep->uncertainties[task->cell] = (double)NAN;
  if (sweep->ignitions)
    sweep->ignitions[task->cell] = KF_NO_IGNITION;
  if (sweep->first_stages)
    sweep->first_stages[task->cell] = (double)NAN;
  if (status == KF_CELL_OK && queue->searches[task->slot].points.lacks_memory)
    atomic_store(&job->lacks_memory, true);
  else if (status == KF_CELL_OK && defer_if_scarce(job, queue, task, y))
    return;
  else if (status == KF_CELL_OK)
    store_ignition(sweep, queue, task, y);
  /* That integrates further, so its answer is wrong if it was interrupted. */
  if (sweep->status && kf_was_interrupted(queue->interruption))
    sweep->status[task->cell] = KF_CELL_INTERRUPTED;
  const size_t done = 1 + atomic_fetch_add(&job->done, 1);
  if (sweep->progress && queue->thread == 0)
    sweep->progress(sweep->data, done);
}

/* The states are only read, since this sink writes no cell back. */
static bool take_pass(kf_solver *solver, const kf_run *run,
                      const kf_criterion *criterion, sweep_job *job,
                      kf_error *error) {
  const kf_sweep *sweep = &job->sweep;
  const kf_cells cells = {sizeof cells,
                          .count = sweep->count,
                          .temperature = (double *)sweep->states,
                          .species = (double *)sweep->states + 1,
                          .cell_stride = criterion->size,
                          .scalar_stride = criterion->size,
                          .mask = job->mask,
                          .status = sweep->status,
                          .remedies = sweep->remedies};
  const kf_apparatus apparatus = kf_apparatus_of(run);
  kf_shared_queue shared = {.sink = store_delay,
                            .sink_data = job,
                            .criterion = criterion,
                            .apparatus =
                                kf_has_effect(&apparatus) ? &apparatus : NULL};
  const bool done = kf_advance_batch(solver, &cells, run->end, &shared, error);
  return atomic_load(&job->lacks_memory) ? kf_out_of_memory(error) : done;
}

/* Returns whether any state awaits this atol. */
static bool choose_states(const sweep_job *job, double atol) {
  bool any = false;
  for (size_t i = 0; i < job->sweep.count; i++) {
    job->mask[i] = job->atols[i] == atol;
    any = any || job->mask[i];
  }
  return any;
}

/* A pass's own message counts only its own failures. */
static bool report_all_failures(const kf_sweep *sweep, kf_error *error) {
  size_t failures = 0;
  size_t first = 0;
  for (size_t i = 0; i < sweep->count; i++)
    if (sweep->status[i] != KF_CELL_OK && !failures++)
      first = i;
  return kf_report_failed_cells(failures, sweep->count, first,
                                kf_cell_status_text(sweep->status[first]),
                                error);
}

typedef struct passes {
  kf_solver *solver;
  const kf_run *run;
  kf_criterion criterion;
  sweep_job *job;
} passes;

/* Each state whose signal is scarce is run again, at a lower atol. */
static bool take_passes(kf_arena *arena, void *data, kf_error *error) {
  passes *p = data;
  sweep_job *job = p->job;
  const size_t count = job->sweep.count;
  int failed_passes = 0;
  job->atols = KF_NEW(arena, double, count);
  job->mask = memset(KF_NEW(arena, unsigned char, count), 1, count);
  if (!job->sweep.status)
    job->sweep.status = KF_NEW(arena, int, count);
  for (int i = 0; i < KF_ATOLS; i++) {
    p->criterion.atol = kf_atol_of_pass(i);
    if ((i && !choose_states(job, p->criterion.atol)) ||
        take_pass(p->solver, p->run, &p->criterion, job, error))
      continue;
    if (error->status != KF_CELLS_FAILED ||
        kf_was_interrupted(kf_interruption_of(p->solver)))
      return false;
    failed_passes++;
  }
  return failed_passes > 1 ? report_all_failures(&job->sweep, error)
                           : !failed_passes;
}

static bool sweep_states(passes *p, kf_error *error) {
  const kf_sweep *sweep = &p->job->sweep;
  if (!sweep->states || !sweep->delays)
    return !sweep->count ||
           kf_fail(error, KF_BAD_INPUT, "a sweep needs states and delays");
  return p->criterion.lowers_atol
             ? kf_arena_run(take_passes, p, NULL, error)
             : take_pass(p->solver, p->run, &p->criterion, p->job, error);
}

kf_status kf_solver_sweep(kf_solver *solver, const kf_run *run,
                          const kf_sweep *sweep, kf_error *error) {
  kf_error failure;
  kf_run ours;
  kf_criterion criterion;
  sweep_job job = {.done = 0};
  const bool done =
      kf_accept_run(solver, run, &ours, &criterion, &failure) &&
      kf_require_ignition(solver, &criterion, "a sweep", &failure) &&
      kf_copy_sized(&job.sweep, sizeof job.sweep, sweep, "kf_sweep",
                    &failure) &&
      sweep_states(&(passes){solver, &ours, criterion, &job}, &failure);
  return kf_conclude_solve(solver, done, &failure, error);
}
