#include "adapters/core/queue.h"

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

void kf_return_cell(kf_queue *queue, const kf_ticket *ticket, double *y,
                    kf_cell_status outcome, double cost) {
  const kf_batch *batch = &queue->supply->batch;
  if (outcome == KF_CELL_OK)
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
