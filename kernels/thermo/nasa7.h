/* NASA's seven-coefficient polynomials for a species' standard state. */
#pragma once

#include "kernels/lanes/along.h"
#include "kernels/tables/tables.h"

/* The functions of T that the coefficients multiply, shared by all species. */
typedef struct kf_powers {
  kf_lane T, inverse_T, log_T;
  kf_lane cp[4], h[4], s[4];
} kf_powers;

typedef struct kf_thermo {
  kf_lane cp_R, h_RT, s_R;
  kf_lane dcp_R_dT;
} kf_thermo;

KF_INLINE kf_powers kf_powers_of(KF_IN(kf_lane) T) {
  kf_powers p;
  p.T = T;
  p.inverse_T = KF_C(1) / T;
  p.log_T = kf_log(T);
  kf_lane power = T;
  KF_UNROLL
  for (int i = 0; i < 4; i++) {
    p.cp[i] = power;
    p.h[i] = power * (KF_C(1) / (kf_real)(i + 2));
    p.s[i] = power * (KF_C(1) / (kf_real)(i + 1));
    power *= T;
  }
  return p;
}

KF_INLINE kf_lane kf_nasa7_series(const kf_real *a, const kf_lane *powers,
                                  KF_IN(kf_lane) start) {
  return start + a[1] * powers[0] + a[2] * powers[1] + a[3] * powers[2] +
         a[4] * powers[3];
}

KF_INLINE kf_thermo kf_nasa7_range(const kf_real *a, const kf_powers *p) {
  kf_thermo t;
  t.cp_R = kf_nasa7_series(a, p->cp, kf_splat(a[0]));
  t.h_RT = kf_nasa7_series(a, p->h, a[0] + a[5] * p->inverse_T);
  t.s_R = kf_nasa7_series(a, p->s, a[6] + a[0] * p->log_T);
  t.dcp_R_dT = a[1] + KF_C(2) * a[2] * p->cp[0] + KF_C(3) * a[3] * p->cp[1] +
               KF_C(4) * a[4] * p->cp[2];
  return t;
}

KF_INLINE kf_thermo kf_select_thermo(kf_mask mask, KF_IN(kf_thermo) yes,
                                     KF_IN(kf_thermo) no) {
  const kf_thermo t = {kf_select(mask, yes.cp_R, no.cp_R),
                       kf_select(mask, yes.h_RT, no.h_RT),
                       kf_select(mask, yes.s_R, no.s_R),
                       kf_select(mask, yes.dcp_R_dT, no.dcp_R_dT)};
  return t;
}

/* At the midpoint temperature itself, the lower range applies. Each range is
 * evaluated by one piece of code only, so that a lane's rounding cannot depend
 * on the other lanes. */
KF_INLINE kf_thermo kf_nasa7_thermo(const kf_nasa7 *fit, const kf_powers *p) {
  const kf_mask hot = kf_less(kf_splat(fit->T_mid), p->T);
  const kf_lane zero = kf_splat(KF_C(0));
  kf_thermo t = {zero, zero, zero, zero};
  if (kf_any(kf_not(hot)))
    t = kf_nasa7_range(fit->low, p);
  if (!kf_any(hot))
    return t;
  return kf_select_thermo(hot, kf_nasa7_range(fit->high, p), t);
}

#if KF_HAS(VECTORS)
#if KF_TURNS > 1
/* The same from kf_tables' thermo_columns, which hold `count` species. It has
 * no branch, so that a loop over one cell's species can be vectorised. */
KF_INLINE kf_thermo kf_nasa7_in_columns(const kf_real *columns, int count,
                                        int species, const kf_powers *p) {
  const kf_real *fit = columns + species;
  const kf_mask hot = kf_less(fit[0], p->T);
  kf_real a[7];
  KF_UNROLL
  for (int j = 0; j < 7; j++)
    a[j] = kf_select_bits(hot, fit[(8 + j) * count], fit[(1 + j) * count]);
  return kf_nasa7_range(a, p);
}
#endif
#endif
