/* A second plan of a mechanism, for auto's tries in single precision. */
#pragma once

#include "generator/plan/plan.h"
#include "kernels/reactor/float_interface.h"

/* It shares all but its rates with the first plan. Returns NULL if round-off in
 * float cannot be bounded for this mechanism, and otherwise sets what *model
 * says of the round-off. */
kf_plan *kf_make_float_plan(kf_arena *arena, const kf_chemistry *chemistry,
                            const kf_plan *plan, kf_float_model *model);

/* A number of a table, limited to what float can hold and multiply by T. Rate
 * laws write zero and infinity as numbers such as 1e-100 and 1e100. */
static inline double kf_within_float(double value) {
  return fabs(value) < 1e-37 ? 0 : fmax(-1e30, fmin(value, 1e30));
}
