/* Substitution with the factors of sparse_lu.h. Separate sums hide the latency
 * of each. */
#pragma once

#include "sparse_lu.h"

/* `start` less a sparse row times x. */
KF_INLINE kf_lane kf_substitute(kf_fill fill, const kf_stored *values, int p,
                                kf_lane start, kf_stored *x) {
  const kf_offset *column = fill.columns + fill.starts[p];
  const kf_offset *last = fill.columns + fill.starts[p + 1];
  kf_lane other = kf_splat(KF_C(0));
  values += fill.starts[p];
  for (; column + 1 < last; column += 2, values += 2) {
    start -= values[0] * *kf_at(x, column[0]);
    other -= values[1] * *kf_at(x, column[1]);
  }
  if (column < last)
    start -= values[0] * *kf_at(x, column[0]);
  return start + other;
}

/* Gives x at three dense rows, less `count` tiles of those rows times x. The
 * tiles go from column `first` towards the diagonal, where x is newest. */
KF_INLINE void kf_substitute_tiles(const kf_stored *a, int n, int i, int first,
                                   int direction, const kf_stored *x,
                                   kf_lane *s) {
  const kf_lane zero = kf_splat(KF_C(0));
  kf_lane other[3] = {zero, zero, zero};
  KF_UNROLL
  for (int r = 0; r < 3; r++)
    s[r] = x[i + r];
  const kf_stored *tile = a + i * n + first;
  for (const kf_stored *at = x + first; at != x + i;
       at += 3 * direction, tile += 3 * direction) {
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
  for (int i = 0; i < n; i += 3) {
    const kf_stored *l = &a[i * n + i];
    kf_substitute_tiles(a, n, i, 0, 1, x, s);
    s[1] -= l[n] * s[0];
    x[i] = s[0];
    x[i + 1] = s[1];
    x[i + 2] = s[2] - l[2 * n + 0] * s[0] - l[2 * n + 1] * s[1];
  }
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

/* b is in the mechanism's order, and x in the order of elimination. */
KF_KERNEL void kf_solve_species(const kf_tables *m, kf_stored *block,
                                const kf_stored *b, kf_stored *x) {
  const kf_work w = kf_carve(m, block);
  const kf_elimination *lu = &m->lu;
  for (int p = 0; p < m->species_count; p++)
    x[p] = kf_substitute(lu->lower, w.lower, p, b[lu->order[p]], x);
  kf_solve_tail(w.tail, lu->tail, w.inverse_pivots + lu->head, x + lu->head);
  for (int p = lu->head - 1; p >= 0; p--)
    x[p] = kf_substitute(lu->upper, w.upper, p, x[p], x) * w.inverse_pivots[p];
}
