/* The inside of a kf_reactor. */
#pragma once

#include "adapters/core/inflow.h"
#include "adapters/core/model.h"

struct kf_reactor {
  kf_arena *arena;
  const kf_model *model;
  kf_call call;
  kf_inflow *inflow; /* NULL if the reactor is closed */
  kf_system system;
  size_t size, csr_entries;
  bool linearised, factored;
  bool fresh; /* nothing has been evaluated since it was linearised */
  double trace;
  double *forcing, *multipliers, *scratch;
  double *lanes; /* the trace, then workspace; NULL until cells need them */
};

/* NULL values are sound. */
static inline kf_status kf_status_of(const double *values, size_t count) {
  return !values || kf_all_finite(values, count) ? KF_OK : KF_SOLVE_FAILED;
}
