/* The Jacobian terms that come from pressure-dependent rate coefficients.
 * Derivatives in the total concentration M go in a separate column, which keeps
 * the species block sparse. */
#pragma once

#include "kernels/rates/mass_action.h"

KF_INLINE void kf_add_derivatives_of(const kf_tables *m, const kf_work *w,
                                     int d, kf_shape shape) {
  const kf_dependent dependent = m->dependents[d];
  const int index = dependent.reaction;
  const kf_third_body body = m->third_bodies[dependent.third_body];
  const kf_sides sides = kf_sides_of(m, index, shape);
  /* In cold gas the imbalance (the rate of progress over k) is huge, so it is
   * multiplied in last. */
  const kf_real A = m->reactions[index].A;
  const kf_lane by_colliders = A * w->dk_dcolliders[d] * w->imbalance[index];
  const kf_lane by_M =
      A * w->dk_dM[d] * w->imbalance[index] + body.efficiency * by_colliders;
  kf_add_to_species(sides, index, by_M, w->dwdot_dM);

  KF_UNROLL_IF_SMALL
  for (int j = body.first; j < body.first + body.count; j++) {
    kf_lane derivative = m->colliders[j].excess * by_colliders;
#if KF_HAS(LINEAR_BURKE)
    if (d >= m->first_burke)
      derivative = w->dk_dpartners[dependent.row + 1 + j - body.first] *
                   w->imbalance[index];
#endif
    kf_add_column(m, w, sides, dependent.entry, j - body.first, derivative);
  }
}

KF_INLINE bool kf_has_sides(kf_shape shape, int reactants, int products) {
  return shape.reactants == reactants && shape.products == products &&
         shape.plain_reactants && shape.plain_products;
}

/* Nearly all pressure-dependent reactions are associations or dissociations, so
 * those two shapes are compiled as special cases. */
KF_KERNEL void kf_add_pressure_derivatives(const kf_tables *m,
                                           kf_stored *block) {
  const kf_work w = kf_work_in(m, block);
  KF_UNROLL_IF_SMALL
  for (int d = 0; d < m->dependent_count; d++) {
    const kf_shape shape = m->shapes[m->dependents[d].reaction];
    if (kf_has_sides(shape, 2, 1))
      kf_add_derivatives_of(m, &w, d, kf_plain_shape(2, 1, true));
    else if (kf_has_sides(shape, 1, 2))
      kf_add_derivatives_of(m, &w, d, kf_plain_shape(1, 2, true));
    else
      kf_add_derivatives_of(m, &w, d, shape);
  }
}
