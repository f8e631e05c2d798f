/* PLOG rates: ln k is linear in ln P between the tabulated pressures (nodes),
 * and constant outside them. */
#pragma once

#include "kernels/rates/log_rate.h"

/* Cantera's lower limit on ln k, ln(1e-300). As a logarithm it also fits single
 * precision. */
#define KF_PLOG_FLOOR KF_C(-690.7755278982137052)

KF_INLINE kf_with_derivative kf_plog_exponent(kf_plog_term term,
                                              const kf_gas *gas) {
  const kf_with_derivative r = {
      kf_arrhenius_exponent(term.log_A, term.b, term.Ta, gas),
      kf_arrhenius_log_derivative(term.b, term.Ta, gas)};
  return r;
}

/* The logarithm of a sum of Arrhenius terms. Each term is taken relative to the
 * largest, so none can overflow. */
KF_INLINE kf_with_derivative kf_plog_sum(const kf_plog_term *terms, int count,
                                         const kf_gas *gas) {
  kf_lane largest = kf_plog_exponent(terms[0], gas).value;
  for (int i = 1; i < count; i++)
    largest = kf_max(largest, kf_plog_exponent(terms[i], gas).value);
  kf_with_derivative sum = {kf_splat(KF_C(0)), kf_splat(KF_C(0))};
  for (int i = 0; i < count; i++) {
    const kf_with_derivative x = kf_plog_exponent(terms[i], gas);
    const kf_lane k = terms[i].sign * kf_exp(x.value - largest);
    sum.value += k;
    sum.by_T += k * x.by_T;
  }
  const kf_with_derivative r = {
      kf_select(kf_positive(sum.value), largest + kf_log(kf_bounded(sum.value)),
                kf_splat(KF_PLOG_FLOOR)),
      kf_log_derivative(sum)};
  return r;
}

/* ln k at one node, and its derivative in T. */
KF_INLINE kf_with_derivative kf_plog_at_node(const kf_tables *m,
                                             kf_plog_node node,
                                             const kf_gas *gas) {
  const kf_plog_term *terms = m->plog_terms + node.first;
  const kf_lane floor = kf_splat(KF_PLOG_FLOOR);
  kf_with_derivative r = node.count == 1 ? kf_plog_exponent(*terms, gas)
                                         : kf_plog_sum(terms, node.count, gas);
  r.by_T = kf_select(kf_less(r.value, floor), kf_splat(KF_C(0)), r.by_T);
  r.value = kf_max(floor, r.value);
  return r;
}

/* Lanes may lie in different pressure intervals, so the loop visits every
 * interval from the lowest lane's to the highest lane's. The first and last
 * intervals also serve pressures outside the table. */
KF_INLINE kf_log_rate kf_plog_rate(const kf_tables *m, kf_plog plog,
                                   const kf_gas *gas, KF_IN(kf_lane) log_P) {
  const kf_plog_node *nodes = m->plog_nodes + plog.first;
  const kf_lane zero = kf_splat(KF_C(0));
  kf_lane log_k = zero;
  kf_lane by_T = zero;
  kf_lane by_log_P = zero;
  int i = 0;
  while (i + 2 < plog.count &&
         !kf_any(kf_less(log_P, kf_splat(nodes[i + 1].log_P))))
    i++;
  for (kf_mask here = kf_not(kf_no_lanes()); i + 1 < plog.count && kf_any(here);
       i++) {
    const kf_mask from = kf_not(kf_less(log_P, kf_splat(nodes[i].log_P)));
    const kf_mask until = kf_less(log_P, kf_splat(nodes[i + 1].log_P));
    const kf_with_derivative a = kf_plog_at_node(m, nodes[i], gas);
    const kf_with_derivative b = kf_plog_at_node(m, nodes[i + 1], gas);
    const kf_real scale = nodes[i].inverse_span;
    const kf_lane share = kf_min(
        kf_splat(KF_C(1)), kf_max(zero, (log_P - nodes[i].log_P) * scale));
    log_k = kf_select(here, a.value + share * (b.value - a.value), log_k);
    by_T = kf_select(here, a.by_T + share * (b.by_T - a.by_T), by_T);
    by_log_P = kf_select(from & until, (b.value - a.value) * scale, by_log_P);
    here = kf_not(until);
  }
  return kf_through_pressure(log_k, by_T, by_log_P, gas);
}

KF_INLINE void kf_plog_rates(const kf_tables *m, const kf_work *w,
                             const kf_gas *gas, int first, int end,
                             bool derivatives) {
  const kf_pressure pressure = kf_pressure_at(gas, gas->M);
  for (int d = first; d < end; d++)
    kf_keep_log_rate(
        m, w, d,
        kf_plog_rate(m, m->plogs[m->dependents[d].row], gas, pressure.log_P),
        pressure.inverse_M, derivatives);
  kf_finish_log_rates(m, w, first, end, derivatives);
}
