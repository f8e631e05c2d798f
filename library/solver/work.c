#include "library/solver/work.h"

#include "library/solver/joined_cells.h"
#include "library/solver/lone_cell.h"

#include "kernels/cell/admission.h"

/* A sweep's cells are not joined. Each would have to take the short steps of
 * every other's ignition, which costs more than the lanes gain. */
static void empty_queue(kf_worker *worker) {
  kf_queue *queue = &worker->queue;
  if (worker->backend->advance && !queue->shared->apparatus)
    worker->backend->advance(worker->state, queue);
  else if (worker->joined && !queue->shared->criterion)
    kf_advance_joined_cells(worker);
  else
    while (kf_admit_cell(&queue->context, queue, &worker->task))
      kf_finish_lone_cell(worker, &worker->task);
}

void kf_join_queue(kf_worker *worker, int thread, kf_shared_queue *shared) {
  worker->queue = (kf_queue){.shared = shared,
                             .context = worker->context,
                             .thread = thread,
                             .counts = worker->counts,
                             .searches = worker->searches,
                             .worker = worker,
                             .interruption = worker->problem.interruption};
  worker->queue.context.goal = shared->criterion ? KF_DELAY : KF_FINAL_STATE;
  worker->queue.context.has_apparatus = shared->apparatus != NULL;
  worker->queue.context.seeks_maximum =
      shared->criterion && shared->criterion->event != KF_RISE;
}

kf_settings kf_settings_for_queue(const kf_worker *worker) {
  kf_settings settings = *worker->context.settings;
  settings.atol = kf_atol_for_criterion(worker->problem.config,
                                        worker->queue.shared->criterion);
  return settings;
}

void kf_work_on_queue(kf_worker *worker, int thread, kf_shared_queue *shared) {
  kf_join_queue(worker, thread, shared);
  const kf_settings settings = kf_settings_for_queue(worker);
  worker->queue.context.settings = &settings;
  empty_queue(worker);
  worker->queue.context.settings = worker->context.settings;
}
