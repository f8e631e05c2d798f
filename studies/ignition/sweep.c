/* Many ignition delays: a batch whose cells stop at an event. */
#include "library/solver/advance.h"
#include "studies/ignition/classify.h"
#include "studies/ignition/criterion.h"

typedef struct sweep_job {
  kf_sweep sweep;
  atomic_size_t done;
  atomic_bool lacks_memory;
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
  if (!sweep->ignitions && !sweep->first_stages)
    return;
  const kf_verdict verdict = kf_classify_ignition(queue->worker, ending);
  if (sweep->ignitions)
    sweep->ignitions[task->cell] = (int)verdict.ignition;
  if (sweep->first_stages)
    sweep->first_stages[task->cell] = verdict.first_stage;
}

static void store_delay(kf_queue *queue, const kf_cell_task *task, double *y,
                        kf_cell_status status) {
  sweep_job *job = queue->shared->sink_data;
  const kf_sweep *sweep = &job->sweep;
  sweep->delays[task->cell] = (double)NAN;
  if (sweep->ignitions)
    sweep->ignitions[task->cell] = KF_NO_IGNITION;
  if (sweep->first_stages)
    sweep->first_stages[task->cell] = (double)NAN;
  if (status == KF_CELL_OK && queue->searches[task->slot].points.lacks_memory)
    atomic_store(&job->lacks_memory, true);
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
static bool sweep_states(kf_solver *solver, const kf_run *run,
                         const kf_criterion *criterion, sweep_job *job,
                         kf_error *error) {
  const kf_sweep *sweep = &job->sweep;
  if (!sweep->states || !sweep->delays)
    return !sweep->count ||
           kf_fail(error, KF_BAD_INPUT, "a sweep needs states and delays");
  const kf_cells cells = {sizeof cells,
                          .count = sweep->count,
                          .temperature = (double *)sweep->states,
                          .species = (double *)sweep->states + 1,
                          .cell_stride = criterion->size,
                          .scalar_stride = criterion->size,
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
      sweep_states(solver, &ours, &criterion, &job, &failure);
  return kf_conclude_solve(solver, done, &failure, error);
}
