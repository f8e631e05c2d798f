/* SRI broadening: F = D T^E Z^X, where Z = A exp(-B / T) + exp(-T / C) and
 * X = 1 / (1 + (lg Pr)^2). Pr is the reduced pressure, and lg is log10. */
#pragma once

#include "kernels/rates/broadening.h"

KF_INLINE kf_blend kf_sri(KF_IN(kf_with_derivative) log_Z,
                          KF_IN(kf_rate) prefactor, KF_IN(kf_lane) lg_Pr) {
  const kf_lane X = KF_C(1) / (KF_C(1) + lg_Pr * lg_Pr);
  const kf_blend blend = {kf_log(kf_bounded(prefactor.k)) + X * log_Z.value,
                          (KF_C(-2) / KF_LN_10) * lg_Pr * X * X * log_Z.value,
                          prefactor.dlnk_dT + X * log_Z.by_T};
  return blend;
}

KF_INLINE void kf_sri_rates(const kf_tables *m, const kf_work *w,
                            const kf_gas *gas, int first, int end,
                            bool derivatives) {
  (void)gas;
  kf_take_falloff_logs(m, w, first, end, 2);
  for (int d = first; d < end; d++) {
    const kf_rate prefactor = kf_arrhenius(w, kf_blend_terms(m, d)[2]);
    kf_keep_blended(
        m, w, d, kf_sri(kf_log_centre(m, w, d, 2), prefactor, kf_lg_Pr(w, d)),
        derivatives);
  }
  kf_broaden(m, w, first, end, derivatives);
}
