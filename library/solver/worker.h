/* All that one thread of a solver works with. */
#pragma once

#include "library/solver/backend.h"
#include "support/arena.h"

typedef struct kf_worker {
  kf_problem problem;
  const kf_backend *backend;
  void *state; /* the back end's */
  long long counts[KF_COUNTERS];

  kf_cell_context context; /* if there is a model */
  kf_queue queue;
  kf_search searches[KF_MOST_TASKS];

  /* The cell or run at hand, outside the native pipeline. */
  kf_cell_task task;
  kf_error detail;
  double *y, *start;      /* the IVP's */
  kf_apparatus apparatus; /* the IVP's, if it has one */
  double *sample;         /* room for another y */

  struct kf_joined_cells *joined; /* NULL unless the config asks for them */
} kf_worker;

/* The worker's problem has its config, model and form. `system` is a user's
 * own, which is read only if there is no model. The arena frees the worker. */
bool kf_start_worker(kf_arena *arena, kf_worker *worker,
                     const kf_system *system, kf_error *error);

/* Readies the worker's apparatus as `given`, for a run from y to `end`. Returns
 * NULL if `given` is NULL or does nothing. */
kf_apparatus *kf_fit_apparatus(kf_worker *worker, const kf_apparatus *given,
                               const double *y, double end);

/* Readies the reactor for an IVP, and keeps a copy of its start. */
void kf_begin_ivp(kf_worker *worker, kf_ivp *ivp);

/* Takes the back end's outcome, and restores a constant pressure. A back end
 * takes an interruption for an early end, which this turns into
 * KF_CELL_INTERRUPTED. */
kf_cell_status kf_end_ivp(const kf_worker *worker, kf_ivp *ivp,
                          kf_cell_status outcome);

/* Those two, and the integration between them. */
kf_cell_status kf_solve_ivp(kf_worker *worker, kf_ivp *ivp);
