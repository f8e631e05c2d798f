#include "library/solver/queue.h"

#include "library/model/model.h"
#include "library/solver/ignition.h"

#include <math.h>

static bool claim_cell(kf_queue *queue, size_t *cell) {
  kf_supply *supply = queue->supply;
  if (queue->next == queue->end) {
    queue->next = atomic_fetch_add_explicit(&supply->claimed, supply->handful,
                                            memory_order_relaxed);
    queue->end = queue->next + supply->handful;
  }
  if (queue->next >= supply->batch.cells.count)
    return false;
  *cell = supply->order ? supply->order[queue->next] : queue->next;
  queue->next++;
  return true;
}

/* It overwrites y. */
static void store_ignition(const kf_queue *queue, const kf_cell_task *task,
                           double *y) {
  const kf_sweep *sweep = &queue->supply->sweep;
  const kf_watcher *watcher = task->watcher;
  const kf_ending ending = {
      task->start,      y,
      watcher->reached, kf_watched_delay(watcher, task->start, y),
      watcher->stages,  watcher->criterion->event == KF_RISE};
  kf_count_extrapolation(queue->worker, task->start[0], y[0]);
  sweep->delays[task->cell] = ending.delay;
  if (sweep->ignitions)
    sweep->ignitions[task->cell] =
        (int)kf_classify_ignition(queue->worker, ending);
}

static kf_cell_status store_delay(const kf_queue *queue,
                                  const kf_cell_task *task, double *y,
                                  kf_cell_status outcome) {
  kf_supply *supply = queue->supply;
  const kf_sweep *sweep = &supply->sweep;
  if (outcome == KF_CELL_OK)
    outcome = kf_judge_result(supply->batch.model, y);
  sweep->delays[task->cell] = (double)NAN;
  if (sweep->ignitions)
    sweep->ignitions[task->cell] = KF_NO_IGNITION;
  if (outcome == KF_CELL_OK)
    store_ignition(queue, task, y);
  const size_t done = 1 + atomic_fetch_add(&supply->done, 1);
  if (sweep->progress && queue->on_callers_thread)
    sweep->progress(sweep->data, done);
  return kf_explain(supply->batch.model, supply->batch.form.base, y, outcome);
}

static void record(kf_queue *queue, const kf_cell_task *task,
                   kf_cell_status status) {
  const kf_cells *cells = &queue->supply->batch.cells;
  if (cells->status)
    cells->status[task->cell] = (int)status;
  /* A call that only recovers T says nothing of what the next step will cost.
   */
  if (cells->cost && task->dt != 0)
    cells->cost[task->cell] = task->cost;
  if (status == KF_CELL_OK && !queue->supply->criterion)
    kf_count_extrapolation(
        queue->worker, task->start[0],
        cells->temperature[(ptrdiff_t)task->cell * cells->scalar_stride]);
  if (status == KF_CELL_OK)
    return;
  if (!queue->failures++ || task->cell < queue->first_failure) {
    queue->first_failure = task->cell;
    queue->first_reason = status;
  }
}

bool kf_take_cell(kf_queue *queue, kf_cell_task *task) {
  const kf_batch *batch = &queue->supply->batch;
  for (size_t cell = 0; claim_cell(queue, &cell);) {
    if (batch->cells.mask && !batch->cells.mask[cell])
      continue;
    kf_cell_status status = kf_load_cell(batch, cell, task);
    if (status == KF_CELL_OK && task->dt > 0)
      return true;
    if (queue->supply->criterion)
      status = store_delay(queue, task, task->start, status);
    else if (status == KF_CELL_OK)
      status = kf_store_cell(batch, task, task->start);
    record(queue, task, status);
  }
  return false;
}

void kf_return_cell(kf_queue *queue, kf_cell_task *task,
                    kf_cell_status outcome) {
  record(queue, task,
         queue->supply->criterion
             ? store_delay(queue, task, queue->result, outcome)
             : kf_validate_cell(queue->worker, task, queue->result, outcome));
}
