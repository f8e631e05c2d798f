/* Forward and back substitution with the factors of sparse_lu.h. Each dot
 * product is split into independent sums, to hide the latency of addition. */
#pragma once

#include "kernels/linear/sparse_lu.h"

/* A position in L or U. Substitution passes through each factor once. */
typedef struct kf_cursor {
  const kf_offset *column;
  const kf_stored *value;
} kf_cursor;

/* Returns `start` minus the dot product of x with the factor's entries from the
 * cursor to `stop`, and moves the cursor there. */
KF_INLINE kf_lane kf_substitute(kf_cursor *at, const kf_offset *stop,
                                int direction, kf_lane start, kf_stored *x) {
  const int now = direction > 0 ? 0 : -1;
  const int next = now + direction;
  kf_lane other = kf_splat(KF_C(0));
  while (at->column != stop) {
    other -= at->value[now] * *kf_at(x, at->column[now]);
    start -= at->value[next] * *kf_at(x, at->column[next]);
    at->column += 2 * direction;
    at->value += 2 * direction;
  }
  return start + other;
}

/* Sets s to x[i] ... x[i + 2] minus the products of those three dense rows with
 * x. The tiles are taken from column `first` towards the diagonal, so the most
 * recently computed elements of x are needed last. */
KF_INLINE void kf_substitute_tiles(const kf_stored *a, int n, int i, int first,
                                   int direction, const kf_stored *x,
                                   kf_lane *s) {
  const kf_lane zero = kf_splat(KF_C(0));
  kf_lane other[3] = {zero, zero, zero};
  KF_UNROLL
  for (int r = 0; r < 3; r++)
    s[r] = x[i + r];
  const kf_stored *tile = a + i * n + first;
  KF_UNROLL_IF_SMALL
  for (int j = first; j != i; j += 3 * direction, tile += 3 * direction) {
    const kf_stored *at = x + j;
    const kf_lane known[3] = {kf_in_register(at[0]), kf_in_register(at[1]),
                              kf_in_register(at[2])};
    KF_UNROLL
    for (int r = 0; r < 3; r++) {
      s[r] -= tile[r * n + 1 - direction] * known[1 - direction];
      other[r] -= tile[r * n + 1] * known[1];
      s[r] -= tile[r * n + 1 + direction] * known[1 + direction];
    }
  }
  KF_UNROLL
  for (int r = 0; r < 3; r++)
    s[r] += other[r];
}

KF_INLINE void kf_solve_tail(const kf_stored *a, int n,
                             const kf_stored *inverse_pivots, kf_stored *x) {
  kf_lane s[3];
  KF_UNROLL_IF_SMALL
  for (int i = 0; i < n; i += 3) {
    const kf_stored *l = &a[i * n + i];
    kf_substitute_tiles(a, n, i, 0, 1, x, s);
    s[1] -= l[n] * s[0];
    x[i] = s[0];
    x[i + 1] = s[1];
    x[i + 2] = s[2] - l[2 * n + 0] * s[0] - l[2 * n + 1] * s[1];
  }
  KF_UNROLL_IF_SMALL
  for (int i = n - 3; i >= 0; i -= 3) {
    const kf_stored *u = &a[i * n + i];
    kf_substitute_tiles(a, n, i, n - 3, -1, x, s);
    s[2] *= inverse_pivots[i + 2];
    s[1] = (s[1] - u[n + 2] * s[2]) * inverse_pivots[i + 1];
    x[i] = (s[0] - u[2] * s[2] - u[1] * s[1]) * inverse_pivots[i];
    x[i + 1] = s[1];
    x[i + 2] = s[2];
  }
}

/* Solves the species block. b is in the mechanism's species order, and x is in
 * the order of elimination. */
KF_KERNEL void kf_solve_species(const kf_tables *m, kf_stored *block,
                                const kf_stored *b, kf_stored *x) {
  const kf_work w = kf_work_in(m, block);
  const kf_elimination *lu = &m->lu;
  kf_cursor lower = {lu->lower.columns, w.lower};
  KF_UNROLL_IF_SMALL
  for (int p = 0; p < m->species_count; p++)
    x[p] = kf_substitute(&lower, lu->lower.columns + lu->lower.starts[p + 1], 1,
                         b[lu->order[p]], x);
  kf_solve_tail(w.tail, lu->tail, w.inverse_pivots + lu->head, x + lu->head);
  const int count = lu->upper.starts[lu->head];
  kf_cursor upper = {lu->upper.columns + count, w.upper + count};
  KF_UNROLL_IF_SMALL
  for (int p = lu->head - 1; p >= 0; p--)
    x[p] = kf_substitute(&upper, lu->upper.columns + lu->upper.starts[p], -1,
                         x[p], x) *
           w.inverse_pivots[p];
}
