/* Troe broadening: lg F = L / (1 + (y / d)^2), where L = lg Fcent,
 * y = lg Pr - 0.4 - 0.67 L and d = 0.75 - 1.27 L - 0.14 y. Pr is the reduced
 * pressure, and lg is log10. Tsang's form differs only in the terms of Fcent.
 */
#pragma once

#include "kernels/rates/broadening.h"

KF_INLINE kf_blend kf_troe(KF_IN(kf_with_derivative) log_centre,
                           KF_IN(kf_lane) lg_Pr) {
  const kf_lane L = log_centre.value * (KF_C(1) / KF_LN_10);
  const kf_lane y = lg_Pr - KF_C(0.4) - KF_C(0.67) * L;
  const kf_lane d = KF_C(0.75) - KF_C(1.27) * L - KF_C(0.14) * y;

  /* Written as d^2 / (d^2 + y^2), the weight stays finite at d = 0. */
  const kf_lane scale = KF_C(1) / (d * d + y * y);
  const kf_lane weight = d * d * scale;
  const kf_lane common = KF_C(2) * L * d * y * scale * scale;
  const kf_lane by_y = -common * (d + KF_C(0.14) * y);
  const kf_lane by_L = weight - KF_C(0.67) * by_y - KF_C(1.27) * common * y;

  const kf_blend blend = {log_centre.value * weight, by_y,
                          by_L * log_centre.by_T};
  return blend;
}

KF_INLINE void kf_troe_rates(const kf_tables *m, const kf_work *w,
                             const kf_gas *gas, int first, int end,
                             bool derivatives) {
  (void)gas;
  kf_take_falloff_logs(m, w, first, end, 3);
  for (int d = first; d < end; d++)
    kf_keep_blended(m, w, d, kf_troe(kf_log_centre(m, w, d, 3), kf_lg_Pr(w, d)),
                    derivatives);
  kf_broaden(m, w, first, end, derivatives);
}
