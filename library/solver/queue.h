/* Hands a batch's cells to the threads that ask for them. */
#pragma once

#include "library/solver/validate.h"
#include "library/solver/watcher.h"

#include <stdatomic.h>

typedef struct kf_supply {
  kf_batch batch;
  const size_t *order; /* NULL for the host's own */
  size_t handful;      /* how many cells a thread claims at once */
  atomic_size_t claimed;

  /* In a sweep, cells are watched as they go, and yield only their delays. */
  const kf_criterion *criterion; /* NULL otherwise */
  kf_sweep sweep;
  atomic_size_t done;
} kf_supply;

/* One thread's view of the supply. */
typedef struct kf_queue {
  kf_supply *supply;
  kf_worker *worker;
  double *result; /* room for one y */
  bool on_callers_thread;
  size_t next, end;
  size_t failures, first_failure;
  kf_cell_status first_reason;
} kf_queue;

/* Loads the next cell that needs integrating, and deals with any others on the
 * way. Returns false when none is left. */
bool kf_take_cell(kf_queue *queue, kf_cell_task *task);

/* Validates the queue's result, and stores it as the cell's. In a sweep it
 * stores the delay that the task's watcher saw. */
void kf_return_cell(kf_queue *queue, kf_cell_task *task,
                    kf_cell_status outcome);

/* In source terms. A Jacobian comes with a factorisation and its solves. */
static inline double kf_cost_of(double sources, double jacobians) {
  return sources + 8 * jacobians;
}
