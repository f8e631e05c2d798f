/* The full Jacobian, expanded from what kf_linearise left. */
#pragma once

#include "reactor.h"

typedef struct kf_expander {
  const kf_tables *m;
  kf_work w;
  bool expands;
  kf_stored *df,
      *de; /* the slopes of dT/dt and of the expansion, laid out as y */
} kf_expander;

KF_KERNEL kf_expander kf_expander_of(const kf_call *call) {
  kf_expander x;
  x.m = kf_tables_of(call->tables);
  x.w = kf_carve(x.m, (kf_stored *)call->work);
  x.expands = call->kind == KF_AT_CONSTANT_PRESSURE;
  const kf_work *w = &x.w;
  const kf_point *p = w->point;
  const kf_pattern pattern = x.m->jacobian;
  const int n = x.m->species_count;
  x.df = w->scratch;
  x.de = w->scratch + n + 1;

  /* First the sums down each column of wdot's slopes, with and without E. */
  kf_clear(w->scratch, 2 * (n + 1));
  for (int i = 0; i < n; i++)
    for (int e = pattern.starts[i]; e < pattern.starts[i + 1]; e++) {
      x.df[1 + pattern.columns[e]] += w->point_E[i] * w->dwdot_dC[e];
      x.de[1 + pattern.columns[e]] += w->dwdot_dC[e];
    }
  const kf_lane energy_by_M = kf_dot(w->point_E, w->dwdot_dM, n);
  const kf_lane moles_by_M = kf_sum(w->dwdot_dM, n) - p->moles / p->M;
  for (int j = 1; j <= n; j++) {
    x.df[j] = -(x.df[j] + energy_by_M + p->f * w->point_c[j - 1]) *
              p->inverse_capacity;
    x.de[j] = (x.de[j] + moles_by_M) / p->M + x.df[j] / p->T;
  }
  x.df[0] = -(kf_dot(w->point_E, w->dwdot_dT, n) + p->heating_slope) *
            p->inverse_capacity;
  x.de[0] = kf_sum(w->dwdot_dT, n) / p->M + (x.df[0] - p->f / p->T) / p->T;
  return x;
}

/* Writes all of species i's row, with `stride` between its values. */
KF_INLINE void kf_expand_row(const kf_expander *x, int i, kf_stored *row,
                             size_t stride) {
  const kf_work *w = &x->w;
  const kf_pattern pattern = x->m->jacobian;
  const size_t size = (size_t)x->m->species_count + 1;
  row[0] = w->dwdot_dT[i];
  for (size_t j = 1; j < size; j++)
    row[j * stride] = w->dwdot_dM[i];
  for (int e = pattern.starts[i]; e < pattern.starts[i + 1]; e++)
    row[(size_t)(1 + pattern.columns[e]) * stride] += w->dwdot_dC[e];
  if (!x->expands)
    return;
  for (size_t j = 0; j < size; j++)
    row[j * stride] -= w->point_C[i] * x->de[j];
  row[(size_t)(1 + i) * stride] -= w->point->expansion;
}

KF_KERNEL void kf_dense_jacobian(void *call, void *matrix) {
  kf_stored *J = (kf_stored *)matrix;
  const kf_expander x = kf_expander_of((const kf_call *)call);
  const size_t size = (size_t)x.m->species_count + 1;
  for (size_t j = 0; j < size; j++)
    J[j * size] = x.df[j];
  for (int i = 0; i < x.m->species_count; i++)
    kf_expand_row(&x, i, J + 1 + i, size);
}
