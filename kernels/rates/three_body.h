/* Three-body reactions: k [M]. */
#pragma once

#include "kernels/rates/rate.h"

KF_INLINE void kf_three_body_rates(const kf_tables *m, const kf_work *w,
                                   const kf_gas *gas, int first, int end,
                                   bool derivatives) {
  (void)gas;
  for (int d = first; d < end; d++) {
    const kf_dependent dependent = m->dependents[d];
    const kf_scaled exponential = {KF_C(1), dependent.row};
    const kf_rate r = kf_with_third_body(kf_arrhenius(w, exponential),
                                         w->third_bodies[dependent.third_body]);
    kf_keep_rate(m, w, d, r, derivatives);
  }
}
