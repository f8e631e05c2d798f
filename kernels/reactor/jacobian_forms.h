/* Other forms of one cell's Jacobian: sparse rows, products, and species alone.
 */
#pragma once

#include "kernels/reactor/jacobian.h"

KF_INLINE bool kf_row_is_dense(const kf_tables *m, kf_base base, int species) {
  return base.expands || m->depends_on_M[species];
}

KF_KERNEL void kf_csr_jacobian(void *reactor, kf_stored *values) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_expander x = kf_expander_of(call);
  const int n = x.m->species_count;
  for (int j = 0; j <= n; j++)
    *values++ = x.df[j];
  for (int i = 0; i < n; i++) {
    if (kf_row_is_dense(x.m, call->base, i)) {
      kf_expand_rows(&x, i, 1, values, 1);
      values += n + 1;
      continue;
    }
    *values++ = x.w.dwdot_dT[i];
    for (int e = x.m->jacobian.starts[i]; e < x.m->jacobian.starts[i + 1];
         e++) {
      *values = x.w.dwdot_dC[e];
      if (x.m->jacobian.columns[e] == i)
        *values -= x.w.point->expansion;
      values++;
    }
  }
}

KF_KERNEL int kf_csr_pattern(const void *tables, kf_base base, int *row_starts,
                             int *columns) {
  const kf_tables *m = kf_tables_of(tables);
  const int n = m->species_count;
  int count = 0;
  for (int row = 0; row <= n; row++) {
    const bool dense = row == 0 || kf_row_is_dense(m, base, row - 1);
    const int first = dense ? 0 : m->jacobian.starts[row - 1];
    const int length = dense ? n : m->jacobian.starts[row] - first;
    if (row_starts)
      row_starts[row] = count;
    for (int j = 0; columns && j <= length; j++)
      columns[count + j] =
          dense || j == 0 ? j : 1 + m->jacobian.columns[first + j - 1];
    count += 1 + length;
  }
  if (row_starts)
    row_starts[n + 1] = count;
  return count;
}

/* v and Jv must not overlap. */
KF_KERNEL void kf_jacobian_times(void *call, const kf_stored *v,
                                 kf_stored *Jv) {
  const kf_expander x = kf_expander_of((const kf_call *)call);
  const kf_pattern pattern = x.m->jacobian;
  const int n = x.m->species_count;
  const kf_lane v_M = kf_sum(v + 1, n);
  const kf_lane v_e = x.expands ? kf_dot(x.de, v, n + 1) : kf_splat(KF_C(0));
  Jv[0] = kf_dot(x.df, v, n + 1);
  for (int i = 0; i < n; i++) {
    kf_lane sum = x.w.dwdot_dT[i] * v[0] + x.w.dwdot_dM[i] * v_M -
                  x.w.point_C[i] * v_e - x.w.point->expansion * v[1 + i];
    for (int e = pattern.starts[i]; e < pattern.starts[i + 1]; e++)
      sum += x.w.dwdot_dC[e] * v[1 + pattern.columns[e]];
    Jv[1 + i] = sum;
  }
}

/* Row i of the derivatives of wdot in C when T follows from a fixed internal
 * energy, with `stride` between its values. The point must be one at constant
 * volume.
 */
KF_INLINE void kf_species_row(const kf_tables *m, const kf_work *w, int i,
                              kf_stored *row, size_t stride) {
  const kf_lane by_energy = w->dwdot_dT[i] * w->point->inverse_capacity;
  for (int j = 0; j < m->species_count; j++)
    row[(size_t)j * stride] = w->dwdot_dM[i] - by_energy * w->point_E[j];
  for (int e = m->jacobian.starts[i]; e < m->jacobian.starts[i + 1]; e++)
    row[(size_t)m->jacobian.columns[e] * stride] += w->dwdot_dC[e];
}

KF_KERNEL void kf_species_jacobian(void *reactor, kf_stored *J) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const kf_work w = kf_work_in(m, (kf_stored *)call->work);
  for (int i = 0; i < m->species_count; i++)
    kf_species_row(m, &w, i, J + i, (size_t)m->species_count);
}
