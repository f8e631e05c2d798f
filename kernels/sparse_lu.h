/* LU factors of shift * I - dwdot/dC, in the plan's order and without pivoting.
 * L has a unit diagonal, and U's diagonal is kept inverted. */
#pragma once

#include "workspace.h"

/* A pivot lost to cancellation becomes NaN, and so does every solution. The
 * stepper then takes a smaller step, whose larger shift restores it. */
KF_INLINE kf_lane kf_invert_pivot(KF_IN(kf_lane) pivot, KF_IN(kf_lane) least) {
  return KF_C(1) / kf_select(kf_less(least, kf_abs(pivot)), pivot,
                             kf_splat((kf_real)NAN));
}

KF_INLINE kf_lane kf_remove(kf_stored *value) {
  const kf_lane removed = *value;
  *value = kf_splat(KF_C(0));
  return removed;
}

/* Spreads the matrix's row at place p over `row`, which is zero on entry, and
 * eliminates the head's pivots from it. */
KF_INLINE void kf_reduce_row(const kf_tables *m, const kf_work *w, int p,
                             KF_IN(kf_lane) shift, kf_stored *row) {
  const kf_elimination *lu = &m->lu;
  const int *starts = m->jacobian.starts + lu->order[p];
  for (int e = starts[0], end = starts[1]; e < end; e++)
    row[lu->spread[e]] = -w->dwdot_dC[e];
  row[p] += shift;

  for (int e = lu->lower.starts[p]; e < lu->lower.starts[p + 1]; e++) {
    const int pivot = lu->lower.columns[e];
    const kf_lane multiple = kf_remove(&row[pivot]) * w->inverse_pivots[pivot];
    w->lower[e] = multiple;
    const int end = lu->upper.starts[pivot + 1];
    for (int u = lu->upper.starts[pivot]; u < end; u++)
      row[lu->upper.columns[u]] -= multiple * w->upper[u];
  }
}

/* A 3 x 3 piece of the dense tail, small enough to stay in registers. */
typedef struct kf_tile {
  kf_lane at[3][3];
} kf_tile;

/* The tile at row i and column j, less what the first `done` pivots take. */
KF_INLINE kf_tile kf_reduce_tile(const kf_stored *a, int n, int i, int j,
                                 int done) {
  kf_tile t;
  KF_UNROLL
  for (int e = 0; e < 9; e++)
    t.at[e / 3][e % 3] = a[(i + e / 3) * n + j + e % 3];
  const kf_stored *l = &a[i * n];
  const kf_stored *u = &a[j];
  for (int k = 0; k < done; k++, u += n) {
    const kf_lane across[3] = {kf_in_register(u[0]), kf_in_register(u[1]),
                               kf_in_register(u[2])};
    KF_UNROLL
    for (int r = 0; r < 3; r++) {
      const kf_lane down = kf_in_register(l[r * n + k]);
      KF_UNROLL
      for (int c = 0; c < 3; c++)
        t.at[r][c] -= down * across[c];
    }
  }
  return t;
}

/* Finishes a tile of L, given the factored tile `u` on its column's diagonal.
 */
KF_INLINE void kf_finish_lower(kf_tile t, const kf_stored *u,
                               const kf_stored *inverse, int n,
                               kf_stored *out) {
  KF_UNROLL
  for (int r = 0; r < 3; r++) {
    const kf_lane first = t.at[r][0] * inverse[0];
    const kf_lane second = (t.at[r][1] - first * u[1]) * inverse[1];
    const kf_lane third =
        (t.at[r][2] - first * u[2] - second * u[n + 2]) * inverse[2];
    out[r * n + 0] = first;
    out[r * n + 1] = second;
    out[r * n + 2] = third;
  }
}

/* Finishes a tile of U, given the factored tile `l` on its row's diagonal. */
KF_INLINE void kf_finish_upper(kf_tile t, const kf_stored *l, int n,
                               kf_stored *out) {
  KF_UNROLL
  for (int c = 0; c < 3; c++) {
    const kf_lane second = t.at[1][c] - l[n] * t.at[0][c];
    const kf_lane third =
        t.at[2][c] - l[2 * n + 0] * t.at[0][c] - l[2 * n + 1] * second;
    out[c] = t.at[0][c];
    out[n + c] = second;
    out[2 * n + c] = third;
  }
}

KF_INLINE void kf_finish_diagonal(kf_tile t, KF_IN(kf_lane) least,
                                  kf_stored *inverse, int n, kf_stored *out) {
  KF_UNROLL
  for (int k = 0; k < 3; k++) {
    inverse[k] = kf_invert_pivot(t.at[k][k], least);
    KF_UNROLL
    for (int r = k + 1; r < 3; r++) {
      t.at[r][k] *= inverse[k];
      KF_UNROLL
      for (int c = k + 1; c < 3; c++)
        t.at[r][c] -= t.at[r][k] * t.at[k][c];
    }
  }
  KF_UNROLL
  for (int e = 0; e < 9; e++)
    out[e / 3 * n + e % 3] = t.at[e / 3][e % 3];
}

KF_KERNEL void kf_factor_tail(kf_stored *a, int n, kf_stored *inverse_pivots,
                              const kf_lane *least) {
  for (int i = 0; i < n; i += 3)
    for (int j = 0; j < n; j += 3) {
      const kf_tile t = kf_reduce_tile(a, n, i, j, j < i ? j : i);
      kf_stored *out = &a[i * n + j];
      if (j < i)
        kf_finish_lower(t, &a[j * n + j], inverse_pivots + j, n, out);
      else if (j > i)
        kf_finish_upper(t, &a[i * n + i], n, out);
      else
        kf_finish_diagonal(t, *least, inverse_pivots + i, n, out);
    }
}

KF_INLINE void kf_factor_species(const kf_tables *m, const kf_work *w,
                                 KF_IN(kf_lane) shift) {
  const kf_elimination *lu = &m->lu;
  const kf_lane least = KF_NEGLIGIBLE * kf_abs(shift);
  kf_stored *row = w->scratch;
  kf_clear(row, m->species_count);
  for (int p = 0; p < m->species_count; p++) {
    kf_reduce_row(m, w, p, shift, row);
    if (p < lu->head) {
      w->inverse_pivots[p] = kf_invert_pivot(kf_remove(&row[p]), least);
      for (int u = lu->upper.starts[p]; u < lu->upper.starts[p + 1]; u++)
        w->upper[u] = kf_remove(&row[lu->upper.columns[u]]);
    } else {
      for (int j = 0; j < lu->tail; j++)
        w->tail[(p - lu->head) * lu->tail + j] = kf_remove(&row[lu->head + j]);
    }
  }
  kf_factor_tail(w->tail, lu->tail, w->inverse_pivots + lu->head, &least);
}

/* x[p] less a sparse row times x. */
KF_INLINE kf_lane kf_substitute(kf_pattern pattern, const kf_stored *values,
                                int p, kf_lane start, const kf_stored *x) {
  for (int e = pattern.starts[p]; e < pattern.starts[p + 1]; e++)
    start -= values[e] * x[pattern.columns[e]];
  return start;
}

/* Takes columns first to end of three dense rows from x's three values there.
 * Three sums at once hide the latency of each. */
KF_INLINE void kf_substitute_three(const kf_stored *rows, int n, int first,
                                   int end, const kf_stored *x, kf_lane *sums) {
  for (int j = first; j < end; j++) {
    sums[0] -= rows[j] * x[j];
    sums[1] -= rows[n + j] * x[j];
    sums[2] -= rows[2 * n + j] * x[j];
  }
}

KF_INLINE void kf_solve_tail(const kf_stored *a, int n,
                             const kf_stored *inverse_pivots, kf_stored *x) {
  for (int i = 0; i < n; i += 3) {
    const kf_stored *l = &a[i * n + i];
    kf_lane s[3] = {x[i], x[i + 1], x[i + 2]};
    kf_substitute_three(l - i, n, 0, i, x, s);
    s[1] -= l[n] * s[0];
    x[i] = s[0];
    x[i + 1] = s[1];
    x[i + 2] = s[2] - l[2 * n + 0] * s[0] - l[2 * n + 1] * s[1];
  }
  for (int i = n - 3; i >= 0; i -= 3) {
    const kf_stored *u = &a[i * n + i];
    kf_lane s[3] = {x[i], x[i + 1], x[i + 2]};
    kf_substitute_three(u - i, n, i + 3, n, x, s);
    s[2] *= inverse_pivots[i + 2];
    s[1] = (s[1] - u[n + 2] * s[2]) * inverse_pivots[i + 1];
    x[i] = (s[0] - u[2] * s[2] - u[1] * s[1]) * inverse_pivots[i];
    x[i + 1] = s[1];
    x[i + 2] = s[2];
  }
}

/* b and the solution are in the mechanism's order, and may be one array. */
KF_KERNEL void kf_solve_species(const kf_tables *m, kf_stored *block,
                                const kf_stored *b, kf_stored *solution) {
  const kf_work w = kf_carve(m, block);
  const kf_elimination *lu = &m->lu;
  kf_stored *x = w.scratch;
  for (int p = 0; p < m->species_count; p++)
    x[p] = kf_substitute(lu->lower, w.lower, p, b[lu->order[p]], x);
  kf_solve_tail(w.tail, lu->tail, w.inverse_pivots + lu->head, x + lu->head);
  for (int p = lu->head - 1; p >= 0; p--)
    x[p] = kf_substitute(lu->upper, w.upper, p, x[p], x) * w.inverse_pivots[p];
  for (int i = 0; i < m->species_count; i++)
    solution[i] = x[lu->place[i]];
}
