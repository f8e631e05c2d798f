/* Hands a batch's cells to the threads that ask for them. */
#pragma once

#include "adapters/core/batch.h"

#include <stdatomic.h>

typedef struct kf_supply {
  kf_batch batch;
  const size_t *order; /* NULL for the host's own */
  size_t handful;      /* how many cells a thread claims at once */
  atomic_size_t claimed;
} kf_supply;

/* One thread's view of the supply. */
typedef struct kf_queue {
  kf_supply *supply;
  size_t next, end;
  size_t failures, first_failure;
  kf_cell_status first_reason;
} kf_queue;

/* Loads the next cell that needs integrating, and deals with any others on the
 * way. Returns false when none is left. */
bool kf_take_cell(kf_queue *queue, kf_ticket *ticket, double *y,
                  double *forcing);

/* Stores y, which it may change, as the cell's result, unless the outcome is a
 * failure. */
void kf_return_cell(kf_queue *queue, const kf_ticket *ticket, double *y,
                    kf_cell_status outcome, double cost);

/* In source terms. A Jacobian comes with a factorisation and its solves. */
static inline double kf_cost_of(double sources, double jacobians) {
  return sources + 8 * jacobians;
}
