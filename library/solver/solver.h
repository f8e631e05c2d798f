/* The inside of a kf_solver. */
#pragma once

#include "library/solver/device.h"
#include "library/solver/worker.h"

struct kf_solver {
  kf_arena *arena;
  kf_config *config;
  const kf_backend *backend;
  const kf_device *device; /* NULL, or what advances batches in its place */
  void *device_state;
  kf_worker **workers; /* one per thread */
  size_t *order;       /* from malloc, for cells with costs */
  size_t order_capacity;
  double *lanes; /* from malloc, for properties; NULL until they are wanted */
  size_t lanes_bytes;
  double *per_kg;         /* 1 over each molar mass */
  kf_criterion criterion; /* of the last batch, if it was a sweep */
  bool swept;
  bool had_apparatus; /* whose arrays are the host's, and may be gone */
  kf_reason reason;   /* the last that was asked for */
};

static inline kf_interruption *kf_interruption_of(const kf_solver *solver) {
  return solver->workers[0]->problem.interruption;
}

/* Checks the arguments of a call on cells. */
bool kf_describe_batch(const kf_solver *solver, const kf_cells *cells,
                       double dt, kf_batch *batch, kf_error *error);

/* As kf_conclude, for each public call that polls. An interruption replaces
 * whatever failure it has caused. The solver may be NULL. */
kf_status kf_conclude_solve(const kf_solver *solver, bool done,
                            const kf_error *failure, kf_error *error);
