/* What Troe and SRI falloff share. Both compute the broadening factor F from
 * the logarithms of the reduced pressure Pr and of a "centre" (Troe's Fcent or
 * SRI's Z), which is a sum of exponentials in T. The logarithms of all
 * reactions are taken in one pass and the exponentials in another, so that the
 * processor can overlap them. */
#pragma once

#include "kernels/rates/falloff.h"

KF_INLINE const kf_scaled *kf_blend_terms(const kf_tables *m, int d) {
  return m->falloffs[m->dependents[d].row].blend;
}

KF_INLINE kf_with_derivative kf_centre(const kf_work *w, const kf_scaled *blend,
                                       int terms) {
  kf_with_derivative sum = {kf_splat(KF_C(0)), kf_splat(KF_C(0))};
  KF_UNROLL
  for (int i = 0; i < terms; i++) {
    const kf_rate term = kf_arrhenius(w, blend[i]);
    sum.value += term.k;
    sum.by_T += term.k * term.dlnk_dT;
  }
  return sum;
}

/* The first pass: the logarithms of each reaction's centre and Pr. */
KF_INLINE void kf_take_falloff_logs(const kf_tables *m, const kf_work *w,
                                    int first, int end, int terms) {
  for (int d = first; d < end; d++) {
    const kf_limits limits = kf_limits_of(m, w, m->dependents[d]);
    w->falloff_logs[2 * d] =
        kf_bounded(kf_centre(w, kf_blend_terms(m, d), terms).value);
    w->falloff_logs[2 * d + 1] = kf_bounded(kf_reduced_pressure(limits));
  }
  kf_log_all(&w->falloff_logs[2 * first], 2 * (end - first));
}

KF_INLINE kf_with_derivative kf_log_centre(const kf_tables *m, const kf_work *w,
                                           int d, int terms) {
  const kf_with_derivative r = {
      w->falloff_logs[2 * d],
      kf_log_derivative(kf_centre(w, kf_blend_terms(m, d), terms))};
  return r;
}

/* log10 Pr. Without any collider, Pr is clamped to KF_TINY, and a chemically
 * activated rate then depends on that value. So single precision replaces its
 * own limit of 1e-30 with double precision's 1e-300. */
KF_INLINE kf_lane kf_lg_Pr(const kf_work *w, int d) {
  const kf_lane lg_Pr = w->falloff_logs[2 * d + 1] * (KF_C(1) / KF_LN_10);
  return KF_FOLDED ? kf_select(kf_less(lg_Pr, kf_splat(KF_C(-29.99))),
                               kf_splat(KF_C(-300)), lg_Pr)
                   : lg_Pr;
}

KF_INLINE void kf_keep_blended(const kf_tables *m, const kf_work *w, int d,
                               kf_blend blend, bool derivatives) {
  const kf_limits limits = kf_limits_of(m, w, m->dependents[d]);
  blend.by_log_Pr =
      kf_unless_floored(kf_reduced_pressure(limits), blend.by_log_Pr);
  w->broadening[d] = blend.log_F;
  kf_keep_rate(m, w, d, kf_fall_off(limits, blend), derivatives);
}

/* The last pass: turns each ln F into F, and multiplies the rate by it. */
KF_INLINE void kf_broaden(const kf_tables *m, const kf_work *w, int first,
                          int end, bool derivatives) {
  kf_exp_all(w->broadening + first, end - first);
  for (int d = first; d < end; d++) {
    w->k[m->exponent_count + d] *= w->broadening[d];
    if (derivatives)
      w->dk_dcolliders[d] *= w->broadening[d];
  }
}
