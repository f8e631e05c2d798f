/* What the rate laws that compute ln k, rather than k, share. */
#pragma once

#include "kernels/rates/rate.h"

/* ln k, and its derivatives in T and in the logarithm of the total
 * concentration. */
typedef struct kf_log_rate {
  kf_lane value, by_T, by_log_M;
} kf_log_rate;

/* Converts derivatives of ln k from the variables T and ln P to T and ln M,
 * where M is the total concentration and P = R T M. */
KF_INLINE kf_log_rate kf_through_pressure(KF_IN(kf_lane) value,
                                          KF_IN(kf_lane) by_T,
                                          KF_IN(kf_lane) by_log_P,
                                          const kf_gas *gas) {
  const kf_log_rate r = {value, by_T + by_log_P * gas->inverse_T, by_log_P};
  return r;
}

typedef struct kf_pressure {
  kf_lane log_P, inverse_M;
} kf_pressure;

KF_INLINE kf_pressure kf_pressure_at(const kf_gas *gas,
                                     KF_IN(kf_lane) concentration) {
  const kf_lane M = kf_max(kf_splat(KF_TINY), concentration);
  const kf_pressure pressure = {kf_log(KF_R * gas->T * M), KF_C(1) / M};
  return pressure;
}

/* Returns k. If KF_FOLDED is true (single precision), it instead stores ln k in
 * w->folded and returns 1, and kf_react takes the exponential. */
KF_INLINE kf_lane kf_unless_folded(const kf_work *w, int row,
                                   KF_IN(kf_lane) log_k) {
  if (!KF_FOLDED)
    return kf_exp(log_k);
  w->folded[row] = log_k;
  return kf_splat(KF_C(1));
}

/* Stores ln k and its derivatives in the reaction's slot, where
 * kf_finish_log_rates turns them into k and its derivatives. */
KF_INLINE void kf_keep_log_rate(const kf_tables *m, const kf_work *w, int d,
                                KF_IN(kf_log_rate) log_k,
                                KF_IN(kf_lane) inverse_M, bool derivatives) {
  const kf_rate r = {log_k.value, log_k.by_T, log_k.by_log_M * inverse_M,
                     kf_splat(KF_C(0))};
  kf_keep_rate(m, w, d, r, derivatives);
}

/* Turns each ln k into k, with all exponentials in one pass, and multiplies by
 * any third-body concentration. */
KF_INLINE void kf_finish_log_rates(const kf_tables *m, const kf_work *w,
                                   int first, int end, bool derivatives) {
  kf_stored *slots = w->k + m->exponent_count;
  if (!KF_FOLDED)
    kf_exp_all(slots + first, end - first);
  for (int d = first; d < end; d++) {
    const kf_dependent dependent = m->dependents[d];
    const kf_lane k = KF_FOLDED
                          ? kf_unless_folded(w, dependent.reaction, slots[d])
                          : (kf_lane)slots[d];
    kf_rate r = {k, w->dlnk_dT[m->exponent_count + d], k * w->dk_dM[d],
                 kf_splat(KF_C(0))};
    if (dependent.third_body)
      r = kf_with_third_body(r, w->third_bodies[dependent.third_body]);
    kf_keep_rate(m, w, d, r, derivatives);
  }
}
