/* NASA's nine-coefficient polynomials, which add terms in 1 / T^2 and 1 / T to
 * cp. Shomate polynomials are a special case. */
#pragma once

#include "kernels/thermo/nasa7.h"

KF_INLINE kf_thermo kf_nasa9_range(const kf_real *a, const kf_powers *p) {
  const kf_lane second = a[0] * p->inverse_T * p->inverse_T;
  const kf_lane first = a[1] * p->inverse_T;
  kf_thermo t = kf_nasa7_range(a + 2, p);
  t.cp_R += second + first;
  t.h_RT += first * p->log_T - second;
  t.s_R -= KF_C(0.5) * second + first;
  t.dcp_R_dT -= (KF_C(2) * second + first) * p->inverse_T;
  return t;
}

KF_INLINE kf_thermo kf_nasa9_thermo(const kf_nasa9 *ranges, int count,
                                    const kf_powers *p) {
  const kf_lane zero = kf_splat(KF_C(0));
  kf_thermo t = {zero, zero, zero, zero};
  kf_mask waiting = kf_not(kf_less(zero, zero));
  for (int i = count - 1; kf_any(waiting); i--) {
    const kf_mask here =
        i > 0 ? waiting & kf_less(kf_splat(ranges[i].T_from), p->T) : waiting;
    if (kf_any(here))
      t = kf_select_thermo(here, kf_nasa9_range(ranges[i].a, p), t);
    waiting &= kf_not(here);
  }
  return t;
}
