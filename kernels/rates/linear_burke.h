/* Burke's linear mixture rule in reduced pressure (LMR-R). With collider
 * efficiencies e and concentrations C, let E = sum(e C). A collider with a rate
 * of its own is evaluated at the concentration E / e. Any other takes the rate
 * of the reference collider M, at E. k is the average of these rates, with
 * weights e C / E. */
#pragma once

#include "kernels/rates/chebyshev.h"
#include "kernels/rates/plog.h"
#include "kernels/rates/troe.h"
#include "kernels/tables/classes.h"

KF_INLINE kf_log_rate kf_troe_log_rate(const kf_work *w, const kf_gas *gas,
                                       const kf_falloff *row, kf_exponent limit,
                                       KF_IN(kf_lane) M) {
  const kf_limits limits = kf_limits_at(w, row, M);
  const kf_with_derivative centre = kf_centre(w, row->blend, 3);
  const kf_with_derivative log_centre = {kf_log(kf_bounded(centre.value)),
                                         kf_log_derivative(centre)};
  const kf_blend blend =
      kf_troe(log_centre, kf_log(kf_bounded(kf_reduced_pressure(limits))) *
                              (KF_C(1) / KF_LN_10));
  const kf_rate r = kf_fall_off(limits, blend);
  const kf_log_rate log_k = {
      kf_arrhenius_exponent(limit.a, limit.b, limit.Ta, gas) +
          kf_log(kf_bounded(r.k)) + blend.log_F,
      kf_arrhenius_log_derivative(limit.b, limit.Ta, gas) + r.dlnk_dT,
      r.dk_dcolliders * M / kf_bounded(r.k)};
  return log_k;
}

/* A collider's ln k in a gas of that collider alone, at concentration M. */
KF_KERNEL kf_log_rate kf_partner_rate(const kf_tables *m, const kf_work *w,
                                      const kf_gas *gas,
                                      const kf_partner *partner,
                                      const kf_lane *M) {
  if (partner->law == KF_TROE)
    return kf_troe_log_rate(w, gas, &m->falloffs[partner->row], partner->limit,
                            *M);
  const kf_pressure pressure = kf_pressure_at(gas, *M);
  return partner->law == KF_PLOG
             ? kf_plog_rate(m, m->plogs[partner->row], gas, pressure.log_P)
             : kf_chebyshev_log_rate(m, partner->row, gas, &pressure.log_P);
}

/* One reaction's colliders. */
typedef struct kf_bath {
  const kf_partner *partners; /* those after the reference collider M */
  const kf_collider *colliders;
  int count;
  kf_lane E, E_by_T;
  kf_lane like_M; /* the part of E from colliders that use M's rate */
} kf_bath;

KF_INLINE kf_bath kf_bath_of(const kf_tables *m, const kf_work *w,
                             const kf_gas *gas, kf_dependent dependent) {
  const kf_third_body body = m->third_bodies[dependent.third_body];
  const kf_lane zero = kf_splat(KF_C(0));
  kf_bath bath = {m->partners + dependent.row + 1,
                  m->colliders + body.first,
                  body.count,
                  zero,
                  zero,
                  zero};
  kf_lane unlisted = gas->M;
  for (int j = 0; j < bath.count; j++) {
    const kf_rate efficiency = kf_arrhenius(w, bath.partners[j].efficiency);
    const kf_lane C = w->C[bath.colliders[j].species];
    unlisted -= C;
    bath.E += efficiency.k * C;
    bath.E_by_T += efficiency.k * C * efficiency.dlnk_dT;
    if (bath.partners[j].law == KF_ARRHENIUS)
      bath.like_M += efficiency.k * C;
  }
  bath.E = kf_bounded(bath.E + unlisted);
  bath.like_M += unlisted;
  return bath;
}

/* Every rate is computed as a ratio to that of the reference collider M, since
 * the rates themselves may be out of range in single precision. Derivatives are
 * first taken at constant E, and the terms through E are added afterwards. */
KF_INLINE kf_rate kf_burke_rate(const kf_tables *m, const kf_work *w,
                                const kf_gas *gas, kf_dependent dependent) {
  const kf_bath bath = kf_bath_of(m, w, gas, dependent);
  const kf_log_rate of_M =
      kf_partner_rate(m, w, gas, bath.partners - 1, &bath.E);
  const kf_lane inverse_E = KF_C(1) / bath.E;
  kf_stored *by_C = w->dk_dpartners + dependent.row + 1;
  kf_lane sum = bath.like_M * inverse_E;
  kf_lane by_T = sum * of_M.by_T;
  kf_lane by_log_E = sum * of_M.by_log_M;
  for (int j = 0; j < bath.count; j++) {
    by_C[j] = kf_splat(KF_C(0));
    if (bath.partners[j].law == KF_ARRHENIUS)
      continue;
    const kf_rate efficiency = kf_arrhenius(w, bath.partners[j].efficiency);
    const kf_lane alone = bath.E / kf_bounded(efficiency.k);
    const kf_log_rate own =
        kf_partner_rate(m, w, gas, &bath.partners[j], &alone);
    const kf_lane ratio =
        kf_exp(kf_min(kf_splat(KF_LN_HUGE), own.value - of_M.value));
    const kf_lane weight =
        efficiency.k * w->C[bath.colliders[j].species] * inverse_E;
    const kf_lane gain = ratio - KF_C(1);
    sum += weight * ratio;
    by_T += weight * (ratio * (own.by_T - own.by_log_M * efficiency.dlnk_dT) +
                      gain * efficiency.dlnk_dT);
    by_log_E += weight * (ratio * own.by_log_M - gain);
    by_C[j] = gain * efficiency.k * inverse_E;
  }

  const kf_lane k_M = kf_unless_folded(w, dependent.reaction, of_M.value);
  const kf_lane by_E = by_log_E * inverse_E;
  for (int j = 0; j < bath.count; j++)
    by_C[j] =
        k_M *
        (by_C[j] +
         by_E * (kf_arrhenius(w, bath.partners[j].efficiency).k - KF_C(1)));
  const kf_lane nonzero_sum =
      kf_select(kf_positive(kf_abs(sum)), sum, kf_splat(KF_C(1)));
  const kf_rate r = {k_M * sum, (by_T + by_E * bath.E_by_T) / nonzero_sum,
                     k_M * by_E, kf_splat(KF_C(0))};
  return r;
}

KF_KERNEL void kf_linear_burke_rates(const kf_tables *m, kf_stored *block,
                                     const kf_gas *gas, int first, int end,
                                     bool derivatives) {
  const kf_work w = kf_work_in(m, block);
  for (int d = first; d < end; d++)
    kf_keep_rate(m, &w, d, kf_burke_rate(m, &w, gas, m->dependents[d]),
                 derivatives);
}
