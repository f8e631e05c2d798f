/* Troe's broadening: lg F = L / (1 + (y / d)^2), where L = lg Fcent,
 * y = lg Pr - 0.4 - 0.67 L and d = 0.75 - 1.27 L - 0.14 y. */
#pragma once

#include "falloff.h"

KF_INLINE kf_blend kf_troe(KF_IN(kf_log_sum) centre, KF_IN(kf_floored) Pr) {
  const kf_lane L = centre.log * (KF_C(1) / KF_LN_10);
  const kf_lane y = Pr.log * (KF_C(1) / KF_LN_10) - KF_C(0.4) - KF_C(0.67) * L;
  const kf_lane d = KF_C(0.75) - KF_C(1.27) * L - KF_C(0.14) * y;

  /* As d^2 / (d^2 + y^2), the weight survives d = 0. */
  const kf_lane scale = KF_C(1) / (d * d + y * y);
  const kf_lane weight = d * d * scale;
  const kf_lane common = KF_C(2) * L * d * y * scale * scale;
  const kf_lane by_y = -common * (d + KF_C(0.14) * y);
  const kf_lane by_L = weight - KF_C(0.67) * by_y - KF_C(1.27) * common * y;

  const kf_blend blend = {kf_exp(centre.log * weight),
                          kf_unless_floored(Pr, by_y), by_L * centre.by_T};
  return blend;
}

KF_INLINE void kf_troe_rates(const kf_tables *m, const kf_work *w,
                             const kf_gas *gas, int first, int end,
                             bool slopes) {
  (void)gas;
  for (int d = first; d < end; d++) {
    const kf_limits limits = kf_limits_of(m, w, m->dependents[d]);
    const kf_scaled *terms = m->falloffs[m->dependents[d].row].blend;
    const kf_blend blend =
        kf_troe(kf_log_of_terms(w, terms, 3), kf_log_reduced_pressure(limits));
    kf_keep_rate(m, w, d, kf_fall_off(limits, blend), slopes);
  }
}
