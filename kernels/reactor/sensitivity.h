/* What sensitivities to rate coefficients need, from what kf_linearise has just
 * left. Scaling a reaction by k scales its rate of progress q, so the
 * derivative of dy/dt in ln k is simply what q contributes to it. */
#pragma once

#include "kernels/reactor/jacobian.h"

KF_INLINE kf_lane kf_progress_of(const kf_tables *m, const kf_work *w,
                                 int index) {
  const kf_reaction_row row = m->reactions[index];
  return row.A * w->k[row.slot] * w->imbalance[index];
}

KF_KERNEL void kf_rate_derivative(void *reactor, int reaction,
                                  kf_stored *derivative) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const kf_work w = kf_work_in(m, (kf_stored *)call->work);
  const int index = m->row_of_reaction[reaction];
  const kf_sides sides = kf_sides_of(m, index, m->shapes[index]);
  const kf_gas gas = {
      .T = w.point->T, .inverse_T = 1 / w.point->T, .M = w.point->M};
  kf_clear(w.wdot, m->species_count);
  kf_transfer(sides, kf_progress_of(m, &w, index), sides.reactants.species,
              w.wdot);
  kf_balance(m, &w, &gas, call, 0, derivative);
}

/* v dotted with each reaction's derivative. First comes what each species'
 * production is worth to v, through T and the expansion too. */
KF_KERNEL void kf_rate_derivatives_transposed(void *reactor, const kf_stored *v,
                                              kf_stored *products) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const kf_work w = kf_work_in(m, (kf_stored *)call->work);
  const kf_point *p = w.point;
  const int n = m->species_count;
  const kf_lane diluted = call->base.expands ? kf_dot(v + 1, w.point_C, n) : 0;
  const kf_lane per_energy = (v[0] - diluted / p->T) * p->inverse_capacity;
  kf_stored *worth = w.scratch;
  for (int i = 0; i < n; i++)
    worth[i] = v[1 + i] - diluted / p->M - per_energy * w.point_E[i];
  for (int i = 0; i < m->reaction_count; i++)
    products[m->reactions[i].number] =
        kf_progress_of(m, &w, i) *
        kf_change(kf_sides_of(m, i, m->shapes[i]), worth);
}

/* v dotted with each column of the Jacobian. The two must not overlap. */
KF_KERNEL void kf_jacobian_transposed(void *call, const kf_stored *v,
                                      kf_stored *product) {
  const kf_expander x = kf_expander_of((const kf_call *)call);
  const kf_pattern pattern = x.m->jacobian;
  const int n = x.m->species_count;
  const kf_lane by_M = kf_dot(v + 1, x.w.dwdot_dM, n);
  product[0] = v[0] * x.df[0] + kf_dot(v + 1, x.w.dwdot_dT, n);
  for (int j = 1; j <= n; j++)
    product[j] = v[0] * x.df[j] + by_M - x.w.point->expansion * v[j];
  for (int i = 0; i < n; i++)
    for (int e = pattern.starts[i]; e < pattern.starts[i + 1]; e++)
      product[1 + pattern.columns[e]] += x.w.dwdot_dC[e] * v[1 + i];
  if (x.expands)
    kf_eliminate(x.de, kf_dot(v + 1, x.w.point_C, n), 0, n + 1, product);
}
