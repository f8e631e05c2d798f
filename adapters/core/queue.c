#include "adapters/core/queue.h"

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

bool kf_take_cell(kf_queue *queue, kf_ticket *ticket, double *y,
                  double *forcing) {
  const kf_batch *batch = &queue->supply->batch;
  for (size_t cell = 0; claim_cell(queue, &cell);) {
    if (batch->cells.mask && !batch->cells.mask[cell])
      continue;
    const kf_cell_status status = kf_load_cell(batch, cell, ticket, y, forcing);
    if (status == KF_CELL_OK && ticket->dt > 0)
      return true;
    kf_return_cell(queue, ticket, y, status, 0);
  }
  return false;
}

static kf_cell_status store_delay(const kf_queue *queue,
                                  const kf_ticket *ticket, const double *y,
                                  kf_cell_status outcome) {
  kf_supply *supply = queue->supply;
  const kf_sweep *sweep = &supply->sweep;
  const double *first =
      sweep->states + ticket->cell * (size_t)supply->criterion->size;
  if (outcome == KF_CELL_OK && kf_state_fault(supply->batch.model, y))
    outcome = KF_CELL_BAD_RESULT;
  sweep->delays[ticket->cell] =
      outcome == KF_CELL_OK ? kf_watched_delay(ticket->watcher, first, y)
                            : (double)NAN;
  const size_t done = 1 + atomic_fetch_add(&supply->done, 1);
  if (sweep->progress && queue->on_callers_thread)
    sweep->progress(sweep->data, done);
  return outcome;
}

void kf_return_cell(kf_queue *queue, const kf_ticket *ticket, double *y,
                    kf_cell_status outcome, double cost) {
  const kf_batch *batch = &queue->supply->batch;
  if (queue->supply->criterion)
    outcome = store_delay(queue, ticket, y, outcome);
  else if (outcome == KF_CELL_OK)
    outcome = kf_store_cell(batch, ticket, y);
  if (batch->cells.status)
    batch->cells.status[ticket->cell] = (int)outcome;
  if (batch->cells.cost)
    batch->cells.cost[ticket->cell] = cost;
  if (outcome == KF_CELL_OK)
    return;
  if (!queue->failures++ || ticket->cell < queue->first_failure) {
    queue->first_failure = ticket->cell;
    queue->first_reason = outcome;
  }
}
