/* The ChemGen paper's thermo: one polynomial for a species' cp, whose integrals
 * give h and s. As a Chebyshev series it stays well conditioned at any order.
 * Beyond its range, where it would diverge, cp is constant. */
#pragma once

#include "nasa7.h"

/* What each term of the series gives, shared by all species. */
typedef struct kf_chebyshev {
  kf_thermo terms[KF_MOST_THERMO_ORDER + 1];
} kf_chebyshev;

/* A Chebyshev polynomial at x, its slope, and the integral of its quotient by
 * x - x0, where x0 stands for T = 0. */
typedef struct kf_chebyshev_term {
  kf_lane value, slope, quotient;
} kf_chebyshev_term;

/* Of polynomial k, from the two beside it. */
KF_INLINE kf_lane kf_chebyshev_integral(int k, KF_IN(kf_lane) before,
                                        KF_IN(kf_lane) after) {
  if (k < 2)
    return after * (k == 0 ? KF_C(1) : KF_C(0.25));
  return after * (KF_C(0.5) / (kf_real)(k + 1)) -
         before * (KF_C(0.5) / (kf_real)(k - 1));
}

KF_KERNEL void kf_chebyshev_at(const kf_refit *refit, KF_IN(kf_lane) T,
                               kf_chebyshev *out) {
  const kf_real half = KF_C(0.5) * (refit->T_high - refit->T_low);
  const kf_real x0 = KF_C(-1) - refit->T_low / half;
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane inside =
      kf_min(kf_splat(refit->T_high), kf_max(kf_splat(refit->T_low), T));
  const kf_lane beyond = T - inside;
  const kf_lane log_beyond = kf_log(T / inside);
  const kf_lane dx_dT =
      kf_select(kf_less(zero, kf_abs(beyond)), zero, kf_splat(KF_C(1) / half));
  const kf_lane x = inside / half + x0;
  const kf_lane inverse_T = KF_C(1) / T;

  kf_chebyshev_term before = {zero, zero, zero};
  kf_chebyshev_term now = {kf_splat(KF_C(1)), zero, kf_log(x - x0)};
  for (int k = 0; k <= refit->order; k++) {
    const kf_real twice = k == 0 ? KF_C(1) : KF_C(2);
    kf_chebyshev_term after;
    after.value = twice * x * now.value - before.value;
    after.slope = twice * (now.value + x * now.slope) - before.slope;
    const kf_lane integral =
        kf_chebyshev_integral(k, before.value, after.value);
    after.quotient = twice * (integral + x0 * now.quotient) - before.quotient;

    const kf_thermo term = {
        now.value, (half * integral + now.value * beyond) * inverse_T,
        now.quotient + now.value * log_beyond, now.slope * dx_dT};
    out->terms[k] = term;
    before = now;
    now = after;
  }
}

KF_INLINE kf_thermo kf_refit_thermo(const kf_refit *refit, int species,
                                    const kf_chebyshev *chebyshev,
                                    KF_IN(kf_lane) inverse_T) {
  const int terms = refit->order + 1;
  const kf_real *a = refit->series + species * (terms + 2);
  kf_thermo t = {kf_splat(KF_C(0)), a[terms] * inverse_T,
                 kf_splat(a[terms + 1]), kf_splat(KF_C(0))};
  for (int k = 0; k < terms; k++) {
    t.cp_R += a[k] * chebyshev->terms[k].cp_R;
    t.h_RT += a[k] * chebyshev->terms[k].h_RT;
    t.s_R += a[k] * chebyshev->terms[k].s_R;
    t.dcp_R_dT += a[k] * chebyshev->terms[k].dcp_R_dT;
  }
  return t;
}
