/* Blowers-Masel rates, whose activation energy Ea depends on the enthalpy of
 * reaction H. With intrinsic activation energy Ea0 and bond energy w, Ea is 0
 * for H below -4 Ea0, and H for H above 4 Ea0. In between, with
 *   V = 2 w (w + Ea0) / (w - Ea0),
 *   Ea = (w + H / 2) (V - 2 w + H)^2 / (V^2 - 4 w^2 + H^2). */
#pragma once

#include "kernels/rates/log_rate.h"
#include "kernels/rates/mass_action.h"

/* Ea and its derivative in T. All energies are divided by R. */
KF_INLINE kf_with_derivative kf_barrier_at(kf_barrier fit,
                                           KF_IN(kf_with_derivative) enthalpy) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane edge = kf_splat(KF_C(4) * fit.intrinsic);
  const kf_real gap = KF_C(4) * fit.bond * fit.intrinsic /
                      (fit.bond - fit.intrinsic); /* V - 2 w */
  const kf_lane H = kf_min(edge, kf_max(-edge, enthalpy.value));
  const kf_lane level = fit.bond + KF_C(0.5) * H;
  const kf_lane share =
      (gap + H) / (gap * (gap + KF_C(4) * fit.bond) + H * H + KF_TINY);
  const kf_lane by_H =
      share * (KF_C(0.5) * (gap + H) + KF_C(2) * level * (KF_C(1) - H * share));

  const kf_mask above = kf_less(edge, enthalpy.value);
  const kf_mask inside = kf_less(-edge, enthalpy.value);
  const kf_with_derivative Ea = {
      kf_select(above, enthalpy.value,
                kf_select(inside, level * (gap + H) * share, zero)),
      kf_select(above, enthalpy.by_T,
                kf_select(inside, by_H * enthalpy.by_T, zero))};
  return Ea;
}

KF_INLINE kf_with_derivative kf_enthalpy_of_reaction(const kf_work *w,
                                                     const kf_gas *gas,
                                                     kf_sides sides) {
  kf_real moles = KF_C(0);
  for (int i = 0; i < sides.products.count; i++)
    moles += sides.products.coefficients[i];
  for (int i = 0; i < sides.reactants.count; i++)
    moles -= sides.reactants.coefficients[i];
  const kf_with_derivative H = {gas->T * (kf_change(sides, w->u_RT) + moles),
                                kf_change(sides, w->cv_R) + moles};
  return H;
}

KF_KERNEL void kf_blowers_masel_rates(const kf_tables *m, kf_stored *block,
                                      const kf_gas *gas, int first, int end,
                                      bool derivatives) {
  const kf_work w = kf_work_in(m, block);
  const kf_lane zero = kf_splat(KF_C(0));
  for (int d = first; d < end; d++) {
    const int row = m->dependents[d].reaction;
    const kf_barrier fit = m->barriers[m->dependents[d].row];
    const kf_with_derivative Ea = kf_barrier_at(
        fit,
        kf_enthalpy_of_reaction(&w, gas, kf_sides_of(m, row, m->shapes[row])));
    const kf_lane over_T = Ea.value * gas->inverse_T;
    const kf_log_rate log_k = {fit.log_A + fit.b * gas->log_T - over_T,
                               (fit.b + over_T - Ea.by_T) * gas->inverse_T,
                               zero};
    kf_keep_log_rate(m, &w, d, log_k, zero, derivatives);
  }
  kf_finish_log_rates(m, &w, first, end, derivatives);
}
