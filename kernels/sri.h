/* SRI's broadening: F = D T^E Z^X, where Z = A exp(-B / T) + exp(-T / C) and
 * X = 1 / (1 + (lg Pr)^2). */
#pragma once

#include "falloff.h"

KF_INLINE kf_blend kf_sri(KF_IN(kf_log_sum) Z, KF_IN(kf_rate) prefactor,
                          KF_IN(kf_floored) Pr) {
  const kf_lane x = Pr.log * (KF_C(1) / KF_LN_10);
  const kf_lane X = KF_C(1) / (KF_C(1) + x * x);
  const kf_lane by_log_Pr = (KF_C(-2) / KF_LN_10) * x * X * X * Z.log;
  const kf_blend blend = {prefactor.k * kf_exp(X * Z.log),
                          kf_unless_floored(Pr, by_log_Pr),
                          prefactor.dlnk_dT + X * Z.by_T};
  return blend;
}

KF_INLINE void kf_sri_rates(const kf_tables *m, const kf_work *w,
                            const kf_gas *gas, int first, int end,
                            bool slopes) {
  (void)gas;
  for (int d = first; d < end; d++) {
    const kf_limits limits = kf_limits_of(m, w, m->dependents[d]);
    const kf_scaled *terms = m->falloffs[m->dependents[d].row].blend;
    const kf_blend blend =
        kf_sri(kf_log_of_terms(w, terms, 2), kf_arrhenius(w, terms[2]),
               kf_log_reduced_pressure(limits));
    kf_keep_rate(m, w, d, kf_fall_off(limits, blend), slopes);
  }
}
