/* Falloff between a low and a high pressure limit, and Lindemann's form. */
#pragma once

#include "kernels/rates/rate.h"

typedef struct kf_limits {
  kf_rate low, high;
  kf_lane colliders;
  bool activated;
} kf_limits;

/* The broadening factor: ln F, and its derivatives in ln Pr and in T. */
typedef struct kf_blend {
  kf_lane log_F, by_log_Pr, by_T;
} kf_blend;

KF_INLINE kf_limits kf_limits_at(const kf_work *w, const kf_falloff *row,
                                 KF_IN(kf_lane) colliders) {
  const kf_limits limits = {kf_arrhenius(w, row->low),
                            kf_arrhenius(w, row->high), colliders,
                            row->activated};
  return limits;
}

KF_INLINE kf_limits kf_limits_of(const kf_tables *m, const kf_work *w,
                                 kf_dependent dependent) {
  return kf_limits_at(w, &m->falloffs[dependent.row],
                      w->third_bodies[dependent.third_body]);
}

KF_INLINE kf_lane kf_reduced_pressure(KF_IN(kf_limits) limits) {
  return limits.low.k * limits.colliders / (limits.high.k + KF_TINY);
}

/* k = kinf F Pr / (1 + Pr), with Pr = k0 [M] / kinf, where k0 and kinf are the
 * low- and high-pressure limits. Nothing is divided by [M] or by a limit, so
 * any of them may be zero. kf_broaden applies the factor F later. */
KF_INLINE kf_rate kf_fall_off(KF_IN(kf_limits) limits, KF_IN(kf_blend) blend) {
  const kf_rate low = limits.low;
  const kf_rate high = limits.high;
  const kf_lane low_share =
      high.k / (high.k + KF_TINY + low.k * limits.colliders);
  const kf_lane per_collider = low.k * low_share;
  const kf_lane order = low_share + blend.by_log_Pr; /* d ln k / d ln Pr */
  kf_rate r;
  r.k = per_collider * limits.colliders;
  r.dlnk_dT = high.dlnk_dT + order * (low.dlnk_dT - high.dlnk_dT) + blend.by_T;
  r.dk_dM = kf_splat(KF_C(0));
  r.dk_dcolliders = per_collider * order;
#if KF_HAS(ACTIVATED)
  if (limits.activated) { /* k0 F / (1 + Pr), or the falloff rate over [M] */
    r.k = per_collider;
    r.dk_dcolliders =
        per_collider * (blend.by_log_Pr / kf_bounded(limits.colliders) -
                        per_collider / (high.k + KF_TINY));
  }
#endif
  return r;
}

KF_INLINE void kf_lindemann_rates(const kf_tables *m, const kf_work *w,
                                  const kf_gas *gas, int first, int end,
                                  bool derivatives) {
  (void)gas;
  const kf_blend none = {kf_splat(KF_C(0)), kf_splat(KF_C(0)),
                         kf_splat(KF_C(0))};
  for (int d = first; d < end; d++)
    kf_keep_rate(m, w, d,
                 kf_fall_off(kf_limits_of(m, w, m->dependents[d]), none),
                 derivatives);
}
