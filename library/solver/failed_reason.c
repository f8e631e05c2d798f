#include "library/solver/failed_reason.h"

#include "library/block/reasons.h"
#include "library/solver/work.h"
#include "support/floating_point.h"

#include <string.h>

static void keep_reason(kf_queue *queue, const kf_cell_task *task, double *y,
                        kf_cell_status status) {
  if (status == KF_CELL_BAD_RESULT)
    *(kf_reason *)queue->shared->sink_data =
        kf_reason_for_result(queue->shared->batch.model, task, status, y);
}

/* Nothing is kept of a result that fails, so the cell is solved again, without
 * writing to the host or adding to the solver's counts. */
static void replay_cell(kf_solver *solver, const kf_batch *batch, size_t cell) {
  kf_worker *worker = solver->workers[0];
  long long counts[KF_COUNTERS];
  kf_shared_queue shared = {
      *batch,          keep_reason,
      &solver->reason, solver->swept ? &solver->criterion : NULL,
      .count = 1,      .order = &cell,
      .chunk = 1};
  shared.batch.cells.status = shared.batch.cells.remedies = NULL;
  shared.batch.cells.cost = NULL;
  memcpy(counts, worker->counts, sizeof counts);
  kf_work_on_queue(worker, 0, &shared);
  memcpy(worker->counts, counts, sizeof counts);
  worker->queue.shared = NULL;
}

const char *kf_find_reason(kf_solver *solver, const kf_batch *batch,
                           size_t cell, kf_cell_status status) {
  kf_worker *worker = solver->workers[0];
  const kf_environment host = kf_hold_environment();
  solver->reason =
      kf_reason_for_cell(batch, &worker->context, cell, status, &worker->task);
  if (status == KF_CELL_BAD_RESULT && !solver->had_apparatus)
    replay_cell(solver, batch, cell);
  kf_restore_environment(host);
  return solver->reason.text;
}

bool kf_report_failures(kf_solver *solver, int threads, const kf_batch *batch,
                        kf_error *error) {
  const kf_queue *first = NULL;
  size_t failures = 0;
  for (int i = 0; i < threads; i++) {
    const kf_queue *queue = &solver->workers[i]->queue;
    failures += queue->failures;
    if (queue->failures &&
        (!first || queue->first_failure < first->first_failure))
      first = queue;
  }
  if (!first)
    return true;
  const size_t cell = first->first_failure;
  const char *reason = kf_find_reason(solver, batch, cell, first->first_status);
  return kf_report_failed_cells(failures, batch->cells.count, cell, reason,
                                error);
}

const char *kf_solver_cell_reason(kf_solver *solver, const kf_cells *cells,
                                  double dt, size_t cell) {
  kf_batch batch;
  kf_error unread;
  if (!kf_describe_batch(solver, cells, dt, &batch, &unread) ||
      !batch.cells.status || cell >= batch.cells.count)
    return NULL;
  const char *reason = kf_find_reason(solver, &batch, cell,
                                      (kf_cell_status)batch.cells.status[cell]);
  /* If the replay was interrupted, the reason only lacks its details. */
  kf_clear_interruption(kf_interruption_of(solver));
  return reason;
}
