/* The ChemGen paper's thermo: one polynomial for a species' cp, whose integrals
 * give h and s. Written as a Chebyshev series, the polynomial is well
 * conditioned at any order. Outside the fitted range it would diverge, so cp is
 * held constant there. */
#pragma once

#include "kernels/lanes/polynomials.h"
#include "kernels/thermo/nasa7.h"

/* Each Chebyshev term's contribution to cp, h and s, shared by all species. */
typedef struct kf_chebyshev {
  kf_thermo terms[KF_MOST_THERMO_ORDER + 1];
} kf_chebyshev;

/* The integral of the Chebyshev polynomial of degree k, from those of degrees k
 * - 1 and k + 1. */
KF_INLINE kf_lane kf_chebyshev_integral(int k, KF_IN(kf_lane) before,
                                        KF_IN(kf_lane) after) {
  if (k < 2)
    return after * (k == 0 ? KF_C(1) : KF_C(0.25));
  return after * (KF_C(0.5) / (kf_real)(k + 1)) -
         before * (KF_C(0.5) / (kf_real)(k - 1));
}

KF_KERNEL void kf_chebyshev_at(const kf_refit *refit, KF_IN(kf_lane) T,
                               kf_chebyshev *out) {
  const kf_real half = KF_C(0.5) * (kf_real)(refit->T_high - refit->T_low);
  const kf_real x0 = KF_C(-1) - (kf_real)refit->T_low / half;
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane inside = kf_min(kf_splat((kf_real)refit->T_high),
                                kf_max(kf_splat((kf_real)refit->T_low), T));
  const kf_lane beyond = T - inside;
  const kf_lane log_beyond = kf_log(T / inside);
  const kf_lane dx_dT =
      kf_select(kf_less(zero, kf_abs(beyond)), zero, kf_splat(KF_C(1) / half));
  const kf_lane x = inside / half + x0;
  const kf_lane inverse_T = KF_C(1) / T;

  /* Entropy is the integral of cp / T. So `quotient` is the integral of each
   * polynomial divided by x - x0, where x0 is the value of x at T = 0. */
  kf_lane quotient = kf_log(x - x0);
  kf_lane quotient_before = zero;
  kf_polynomials now = kf_first_polynomial(x);
  for (int k = 0; k <= refit->order; k++) {
    const kf_polynomials next = kf_next_polynomial(now, x);
    const kf_lane integral =
        kf_chebyshev_integral(k, now.value_before, next.value);
    const kf_lane next_quotient =
        (k == 0 ? KF_C(1) : KF_C(2)) * (integral + x0 * quotient) -
        quotient_before;
    const kf_thermo term = {
        now.value, (half * integral + now.value * beyond) * inverse_T,
        quotient + now.value * log_beyond, now.derivative * dx_dT};
    out->terms[k] = term;
    quotient_before = quotient;
    quotient = next_quotient;
    now = next;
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
