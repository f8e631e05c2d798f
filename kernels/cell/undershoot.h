/* Measures undershoots, which are negative concentrations.
 *
 * An undershoot follows the same equations as any other concentration, and
 * mostly decays. But in an explosive gas a negative pool of radicals grows just
 * as a positive one does, and the gas then cools where it should ignite. */
#pragma once

#include "kernels/cell/task.h"

/* The sum of y's negative concentrations, as a positive number. */
KF_INLINE kf_scalar kf_undershoot_in(const kf_gas_link *gas,
                                     const kf_datum *y) {
  kf_scalar sum = KF_SCALAR_OF(0);
  KF_SHARED_FOLD (i, 1, kf_unknowns(gas), KF_SUM, sum) {
    sum -= kf_lesser(y[i], KF_SCALAR_OF(0));
  };
  return sum;
}

/* What a negative forcing takes from unknown i over dt. */
KF_INLINE kf_scalar kf_drain_on(const kf_cell_task *task, kf_cell_input input,
                                int i) {
  const kf_scalar zero = KF_SCALAR_OF(0);
  return task->forced ? -task->dt * kf_lesser(input.forcing[i], zero) : zero;
}

/* The relative error that a try may leave in an amount that does not react. At
 * constant volume there is none. But in a gas that expands, radau7 and CVODES
 * dilute each species only to within several rtol. The error is in proportion
 * to the expansion, so a slow growth cannot hide in many short calls. */
KF_INLINE kf_scalar kf_dilution_error(const kf_cell_context *c,
                                      kf_scalar density_ratio) {
  return (kf_real)(100 * c->settings->rtol) *
         kf_magnitude(density_ratio - KF_SCALAR_OF(1));
}

/* The part of y's undershoot that neither the start nor the forcing explains.
 * A drain explains only its own species. It acts on the volume of the moment,
 * which lies between the first volume and the last. */
KF_KERNEL kf_scalar kf_new_undershoot(const kf_cell_context *c,
                                      const kf_cell_task *task,
                                      const kf_datum *y) {
  const kf_scalar density_ratio = kf_density_ratio(c, task->tried.y, y);
  const kf_scalar largest_ratio = kf_greater(density_ratio, KF_SCALAR_OF(1));
  kf_scalar sum = -density_ratio * kf_undershoot_in(&c->gas, task->tried.y);
  sum += sum * kf_dilution_error(c, density_ratio);
  for (int i = 1; i < kf_unknowns(&c->gas); i++)
    sum -= kf_lesser(y[i] + largest_ratio * kf_drain_on(task, task->tried, i),
                     KF_SCALAR_OF(0));
  return sum / density_ratio;
}

/* Whether the undershoot has grown by more than a mole fraction `allowance`.
 * Up to 100 atol in all is the integrator's own noise. */
KF_INLINE bool kf_undershoot_grew(const kf_cell_context *c,
                                  const kf_cell_task *task, const kf_datum *y,
                                  double allowance) {
  return (kf_real)(100 * c->settings->atol) * task->total <
             kf_undershoot_in(&c->gas, y) &&
         (kf_real)allowance * task->total < kf_new_undershoot(c, task, y);
}
