/* The full Jacobian, expanded from what kf_linearise left. */
#pragma once

#include "kernels/reactor/source.h"

typedef struct kf_expander {
  const kf_tables *m;
  kf_work w;
  bool expands;
  kf_stored *df,
      *de; /* the derivatives of dT/dt and of any expansion, laid out as y */
} kf_expander;

/* Turns the sums down the columns of wdot's derivatives in C, with and without
 * E, into the derivatives of dT/dt and of the expansion. */
KF_INLINE void kf_finish_rows(const kf_work *w, int n, bool expands,
                              kf_stored *df, kf_stored *de) {
  const kf_point *p = w->point;
  const kf_lane energy_by_M = kf_dot(w->point_E, w->dwdot_dM, n);
  const kf_lane moles_by_M =
      expands ? kf_sum(w->dwdot_dM, n) - p->moles / p->M : kf_splat(KF_C(0));
  KF_UNROLL_IF_SMALL
  KF_SHARED_FOR (j, 1, n + 1) {
    df[j] =
        -(df[j] + energy_by_M + p->f * w->point_c[j - 1]) * p->inverse_capacity;
    if (expands)
      de[j] = (de[j] + moles_by_M) / p->M + df[j] / p->T;
  };
  df[0] = -(kf_dot(w->point_E, w->dwdot_dT, n) + p->heating_derivative) *
          p->inverse_capacity;
  if (expands)
    de[0] = kf_sum(w->dwdot_dT, n) / p->M + (df[0] - p->f / p->T) / p->T;
}

KF_KERNEL kf_expander kf_expander_of(const kf_call *call) {
  kf_expander x;
  x.m = kf_tables_of(call->tables);
  x.w = kf_work_in(x.m, (kf_stored *)call->work);
  x.expands = call->base.expands;
  const kf_work *w = &x.w;
  const kf_pattern pattern = x.m->jacobian;
  const int n = x.m->species_count;
  x.df = w->scratch;
  x.de = w->scratch + n + 1;

  /* First the sums down each column of wdot's derivatives, with and without E.
   */
  kf_clear(w->scratch, 2 * (n + 1));
  KF_UNROLL_IF_SMALL
  for (int i = 0; i < n; i++)
    for (int e = pattern.starts[i]; e < pattern.starts[i + 1]; e++) {
      x.df[1 + pattern.columns[e]] += w->point_E[i] * w->dwdot_dC[e];
      if (x.expands)
        x.de[1 + pattern.columns[e]] += w->dwdot_dC[e];
    }
  kf_finish_rows(w, n, x.expands, x.df, x.de);
  return x;
}

/* Writes the rows of `count` species from `first` on, by columns that lie
 * `stride` apart. Going down each column is twice as fast as going along each
 * row. */
KF_INLINE void kf_expand_rows(const kf_expander *x, int first, int count,
                              kf_stored *rows, int stride) {
  const kf_work *w = &x->w;
  const kf_pattern pattern = x->m->jacobian;
  const int size = x->m->species_count + 1;
  KF_UNROLL_IF_SMALL
  for (int j = 0; j < size; j++)
    kf_copy((j ? w->dwdot_dM : w->dwdot_dT) + first, rows + j * stride, count);
  KF_UNROLL_IF_SMALL
  for (int i = 0; i < count; i++)
    for (int e = pattern.starts[first + i]; e < pattern.starts[first + i + 1];
         e++)
      rows[(1 + pattern.columns[e]) * stride + i] += w->dwdot_dC[e];
  if (x->expands) {
    KF_UNROLL_IF_SMALL
    for (int j = 0; j < size; j++)
      kf_eliminate(w->point_C + first, x->de[j], 0, count, rows + j * stride);
  }
  KF_UNROLL_IF_SMALL
  for (int i = 0; i < count; i++)
    rows[(1 + first + i) * stride + i] -= w->point->expansion;
}

KF_KERNEL void kf_dense_jacobian(void *call, void *matrix) {
  kf_stored *J = (kf_stored *)matrix;
  const kf_expander x = kf_expander_of((const kf_call *)call);
  const int size = x.m->species_count + 1;
  for (int j = 0; j < size; j++)
    J[j * size] = x.df[j];
  kf_expand_rows(&x, 0, size - 1, J + 1, size);
}
