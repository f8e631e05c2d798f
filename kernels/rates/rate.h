/* What every rate law returns, and the shared exponentials that they build on.
 */
#pragma once

#include "kernels/lanes/along.h"
#include "kernels/lanes/bounded.h"
#include "kernels/tables/workspace.h"

/* A rate coefficient, with its derivatives in T, in the total concentration M,
 * and in its third body's concentration. */
typedef struct kf_rate {
  kf_lane k, dlnk_dT, dk_dM, dk_dcolliders;
} kf_rate;

KF_INLINE kf_lane kf_arrhenius_exponent(kf_real log_A, kf_real b, kf_real Ta,
                                        const kf_gas *gas) {
  return log_A + b * gas->log_T - Ta * gas->inverse_T;
}

KF_INLINE kf_lane kf_arrhenius_log_derivative(kf_real b, kf_real Ta,
                                              const kf_gas *gas) {
  return (b + Ta * gas->inverse_T) * gas->inverse_T;
}

KF_INLINE void kf_keep_exponent(kf_exponent_columns x, const kf_work *w,
                                const kf_gas *gas, int i, bool derivatives) {
  w->k[i] =
      kf_arrhenius_exponent(KF_C(0), x.b[i], x.Ta[i], gas) + x.c[i] * gas->T;
  if (derivatives)
    w->dlnk_dT[i] = kf_arrhenius_log_derivative(x.b[i], x.Ta[i], gas) + x.c[i];
}

/* Stores the exponent of each shared exponential in w->k. One later pass takes
 * all the exponentials. */
KF_INLINE void kf_exponents(const kf_tables *m, const kf_work *w,
                            const kf_gas *gas, bool derivatives) {
  const kf_exponent_columns x = m->exponents;
  const kf_gas fixed = *gas; /* no store can change a copy */
  KF_FOR_EACH(i, m->exponent_count,
              kf_keep_exponent(x, w, &fixed, i, derivatives));
  for (int i = 0; x.a && i < m->exponent_count; i++)
    w->k[i] += x.a[i];
}

/* Single precision only. Takes the shared exponentials, capped because the
 * ratio of a falloff's two limits may overflow. Then stores the logarithm of
 * each reaction's Arrhenius factor in w->folded. */
KF_INLINE void kf_fold_exponents(const kf_tables *m, const kf_work *w,
                                 const kf_gas *gas) {
  for (int i = 0; i < m->exponent_count; i++)
    w->k[i] = kf_exp(kf_min(kf_splat(KF_LN_HUGE), w->k[i]));
  for (int i = 0; i < m->reaction_count; i++) {
    const kf_exponent x = m->folded[i];
    w->folded[i] = kf_arrhenius_exponent(x.a, x.b, x.Ta, gas);
  }
}

/* A times a shared exponential. dlnk_dT is valid only if kf_exponents was asked
 * for derivatives. */
KF_INLINE kf_rate kf_arrhenius(const kf_work *w, kf_scaled scaled) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_rate r = {scaled.A * w->k[scaled.slot], w->dlnk_dT[scaled.slot],
                     zero, zero};
  return r;
}

KF_INLINE void kf_keep_third_body(const kf_tables *m, const kf_work *w,
                                  const kf_gas *gas, int i) {
  const kf_third_body body = m->third_bodies[i];
  kf_lane sum = body.efficiency * gas->M;
  KF_UNROLL_IF_SMALL
  for (int j = body.first; j < body.first + body.count; j++)
    sum += m->colliders[j].excess * w->C[m->colliders[j].species];
  w->third_bodies[i] = sum;
}

KF_INLINE void kf_third_bodies(const kf_tables *m, const kf_work *w,
                               const kf_gas *gas) {
  KF_UNROLL_IF_SMALL
  for (int i = 0; i < m->third_body_count; i++)
    kf_keep_third_body(m, w, gas, i);
}

/* Stores a pressure-dependent rate coefficient, and its derivatives, in its
 * slot. */
KF_INLINE void kf_keep_rate(const kf_tables *m, const kf_work *w, int dependent,
                            KF_IN(kf_rate) r, bool derivatives) {
  w->k[m->exponent_count + dependent] = r.k;
  if (!derivatives)
    return;
  w->dlnk_dT[m->exponent_count + dependent] = r.dlnk_dT;
  w->dk_dM[dependent] = r.dk_dM;
  w->dk_dcolliders[dependent] = r.dk_dcolliders;
}

/* Multiplies a rate coefficient by a third body's concentration. */
KF_INLINE kf_rate kf_with_third_body(KF_IN(kf_rate) r,
                                     KF_IN(kf_lane) colliders) {
  const kf_rate product = {r.k * colliders, r.dlnk_dT, r.dk_dM * colliders,
                           r.k};
  return product;
}

/* Returns `derivative`, or zero where x is at most KF_TINY. There kf_bounded
 * clamps x, so ln x is constant. */
KF_INLINE kf_lane kf_unless_floored(KF_IN(kf_lane) x,
                                    KF_IN(kf_lane) derivative) {
  return kf_select(kf_less(kf_splat(KF_TINY), x), derivative,
                   kf_splat(KF_C(0)));
}

/* A value and its derivative in T. */
typedef struct kf_with_derivative {
  kf_lane value, by_T;
} kf_with_derivative;

KF_INLINE kf_lane kf_log_derivative(KF_IN(kf_with_derivative) x) {
  return kf_unless_floored(x.value, x.by_T) / kf_bounded(x.value);
}
