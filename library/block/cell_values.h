/* What a host's values mean, whatever the chemistry. The GPU compiles this too.
 */
#pragma once

#include "kernels/lanes/dialect.h"

#include <kinforge/cells.h>

/* A flow solver's mass fractions drift from a sum of 1, but not this far. */
#define KF_MOST_DRIFT 0.1

KF_INLINE bool kf_is_sum_of_fractions(double sum) {
  return fabs(sum - 1) <= KF_MOST_DRIFT;
}

/* The density or pressure that sets the state of mass fractions. */
typedef struct kf_level {
  const double *values;
  ptrdiff_t stride;
  bool is_density;
} kf_level;

/* The cells have been through kf_describe_cells. */
KF_INLINE kf_level kf_level_of(const kf_cells *c) {
  const bool is_density = c->density && c->set_by == KF_SET_BY_DENSITY;
  const kf_level uniform = {&c->uniform_pressure, 0, false};
  const kf_level own = {is_density ? c->density : c->pressure, c->scalar_stride,
                        is_density};
  return c->uniform_pressure > 0 ? uniform : own;
}

KF_INLINE double kf_level_at(kf_level level, size_t cell) {
  return level.values[(ptrdiff_t)cell * level.stride];
}

KF_INLINE bool kf_cells_have_forcing(const kf_cells *c) {
  return c->species_forcing || c->energy_forcing;
}

enum { KF_COST_BUCKETS = 64 };

/* By powers of two, the largest first. */
KF_INLINE int kf_bucket_of(double cost) {
  const int power = cost > 0 ? ilogb(fmin(fmax(cost, 0x1p-32), 0x1p31)) : -32;
  return 31 - power;
}
