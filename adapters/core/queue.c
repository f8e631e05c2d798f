#include "adapters/core/queue.h"

#include "adapters/core/ignition.h"
#include "adapters/core/model.h"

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
static void store_ignition(const kf_queue *queue, const kf_ticket *ticket,
                           double *y) {
  const kf_sweep *sweep = &queue->supply->sweep;
  const kf_watcher *watcher = ticket->watcher;
  const kf_ending ending = {
      ticket->start,    y,
      watcher->reached, kf_watched_delay(watcher, ticket->start, y),
      watcher->stages,  watcher->criterion->event == KF_RISE};
  kf_count_extrapolation(queue->worker, ticket->start[0], y[0]);
  sweep->delays[ticket->cell] = ending.delay;
  if (sweep->ignitions)
    sweep->ignitions[ticket->cell] =
        (int)kf_classify_ignition(queue->worker, ending);
}

static kf_cell_status store_delay(const kf_queue *queue,
                                  const kf_ticket *ticket, double *y,
                                  kf_cell_status outcome) {
  kf_supply *supply = queue->supply;
  const kf_sweep *sweep = &supply->sweep;
  if (outcome == KF_CELL_OK)
    outcome = kf_judge_result(supply->batch.model, y);
  sweep->delays[ticket->cell] = (double)NAN;
  if (sweep->ignitions)
    sweep->ignitions[ticket->cell] = KF_NO_IGNITION;
  if (outcome == KF_CELL_OK)
    store_ignition(queue, ticket, y);
  const size_t done = 1 + atomic_fetch_add(&supply->done, 1);
  if (sweep->progress && queue->on_callers_thread)
    sweep->progress(sweep->data, done);
  return kf_explain(supply->batch.model, supply->batch.kind, y, outcome);
}

static void record(kf_queue *queue, const kf_ticket *ticket,
                   kf_cell_status status) {
  const kf_cells *cells = &queue->supply->batch.cells;
  if (cells->status)
    cells->status[ticket->cell] = (int)status;
  /* A call that only recovers T says nothing of what the next step will cost.
   */
  if (cells->cost && ticket->dt != 0)
    cells->cost[ticket->cell] = ticket->cost;
  if (status == KF_CELL_OK && !queue->supply->criterion)
    kf_count_extrapolation(
        queue->worker, ticket->start[0],
        cells->temperature[(ptrdiff_t)ticket->cell * cells->scalar_stride]);
  if (status == KF_CELL_OK)
    return;
  if (!queue->failures++ || ticket->cell < queue->first_failure) {
    queue->first_failure = ticket->cell;
    queue->first_reason = status;
  }
}

bool kf_take_cell(kf_queue *queue, kf_ticket *ticket) {
  const kf_batch *batch = &queue->supply->batch;
  for (size_t cell = 0; claim_cell(queue, &cell);) {
    if (batch->cells.mask && !batch->cells.mask[cell])
      continue;
    kf_cell_status status = kf_load_cell(batch, cell, ticket);
    if (status == KF_CELL_OK && ticket->dt > 0)
      return true;
    if (queue->supply->criterion)
      status = store_delay(queue, ticket, ticket->start, status);
    else if (status == KF_CELL_OK)
      status = kf_store_cell(batch, ticket, ticket->start);
    record(queue, ticket, status);
  }
  return false;
}

void kf_return_cell(kf_queue *queue, kf_ticket *ticket,
                    kf_cell_status outcome) {
  record(queue, ticket,
         queue->supply->criterion
             ? store_delay(queue, ticket, queue->result, outcome)
             : kf_review_cell(queue->worker, ticket, queue->result, outcome));
}
