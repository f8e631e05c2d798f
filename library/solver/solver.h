/* The inside of a kf_solver. */
#pragma once

#include "library/model/model.h"
#include "library/solver/backend.h"
#include "library/solver/queue.h"
#include "support/arena.h"
#include "support/reason.h"

/* All that one thread works with. */
struct kf_worker {
  kf_problem problem;
  kf_reactor *reactor; /* NULL for a user's own system */
  const kf_backend *backend;
  void *state; /* the adapter's */
  kf_queue queue;
  kf_watcher watcher;
  double *y, *forcing; /* of the cell or run at hand */
  double *start;       /* an IVP's first state */
  double *held;        /* a cell's, in a solver without lanes */
  kf_validation validation;
  long long counts[KF_COUNTERS];
};

struct kf_solver {
  kf_arena *arena;
  kf_config *config;
  const kf_backend *backend;
  kf_worker **workers; /* one per thread */
  size_t *order;       /* from malloc, for cells with costs */
  size_t order_capacity;
  kf_reason reason; /* the last that was asked for */
};

/* Counts a state that has been solved, if it starts or ends far outside the
 * thermo's range. */
static inline void kf_count_extrapolation(kf_worker *worker, double first_T,
                                          double last_T) {
  const kf_model *model = worker->problem.model;
  worker->counts[KF_EXTRAPOLATED_CELLS] +=
      kf_is_far_extrapolated(model, first_T) ||
      kf_is_far_extrapolated(model, last_T);
}

/* Checks the arguments of a call on cells. */
bool kf_describe_batch(const kf_solver *solver, const kf_cells *cells,
                       double dt, kf_batch *batch, kf_error *error);

/* Integrates the IVP, and projects its result. */
kf_cell_status kf_solve_ivp(kf_worker *worker, kf_ivp *ivp);

/* The IVP of a cell from the worker's queue, which leaves its result in y. */
kf_cell_status kf_integrate_cell(kf_worker *worker, kf_cell_task *task,
                                 double *y, bool again);

/* Has the watcher follow the IVP from its start, and end it when it can. */
void kf_watch_ivp(kf_watcher *watcher, const kf_criterion *criterion,
                  kf_ivp *ivp);
