/* The inside of a kf_solver. */
#pragma once

#include "adapters/core/adapter.h"
#include "adapters/core/queue.h"
#include "support/arena.h"

/* All that one thread works with. */
typedef struct kf_worker {
  kf_problem problem;
  kf_reactor *reactor; /* NULL for a user's own system */
  void *state;         /* the adapter's */
  kf_queue queue;
  double *y, *forcing; /* of the cell or run at hand */
  double *start;       /* a trip's first state */
  long long counts[KF_COUNTERS];
} kf_worker;

struct kf_solver {
  kf_arena *arena;
  kf_config *config;
  const kf_adapter *adapter;
  kf_worker **workers; /* one per thread */
  size_t *order;       /* from malloc, for cells with costs */
  size_t order_capacity;
};

/* Integrates the trip, and projects its result. */
kf_cell_status kf_take_trip(const kf_solver *solver, kf_worker *worker,
                            kf_trip *trip);

/* Has the watcher follow the trip from its start, and end it when it can. */
void kf_watch_trip(kf_watcher *watcher, const kf_criterion *criterion,
                   kf_trip *trip);
