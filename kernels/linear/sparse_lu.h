/* LU factors of shift * I - dwdot/dC, where wdot holds the production rates and
 * C the concentrations. There is no pivoting: the elimination order is fixed in
 * kf_elimination. L has a unit diagonal, and U's diagonal is stored
 * inverted. */
#pragma once

#include "kernels/tables/workspace.h"

/* A pivot that is lost to cancellation becomes NaN, and so does every solution.
 * The integrator then takes a smaller step, whose larger shift makes the pivot
 * usable again. */
KF_INLINE void kf_invert_pivot(KF_IN(kf_lane) pivot, kf_lane least,
                               kf_stored *inverse) {
#if KF_HAS(FLOAT_STAGE)
  /* Two species in a very fast equilibrium can cancel all of a float's digits.
   * The matrix's own diagonal entry waits in the place of the inverse. */
  least = kf_max(least, KF_C(16) * KF_EPSILON * kf_abs(*inverse));
#endif
  /* The division comes first, since a GPU divides by NaN very slowly. */
  *inverse = kf_select(kf_less(least, kf_abs(pivot)), KF_C(1) / pivot,
                       kf_splat((kf_real)NAN));
}

KF_INLINE kf_lane kf_remove(kf_stored *value) {
  const kf_lane removed = *value;
  *value = kf_splat(KF_C(0));
  return removed;
}

/* Scatters row p of the reordered matrix into the dense array `row`, which is
 * zero on entry. Then eliminates from it the pivots of the sparse head. */
KF_INLINE void kf_reduce_row(const kf_tables *m, const kf_work *w, int p,
                             KF_IN(kf_lane) shift, kf_stored *row) {
  const kf_elimination *lu = &m->lu;
  const int *starts = m->jacobian.starts + lu->order[p];
  const int last = starts[1];
  KF_UNROLL_LONG
  for (int e = starts[0]; e < last; e++)
    *kf_at(row, lu->spread[e]) = -w->dwdot_dC[e];
  row[p] += shift;
#if KF_HAS(FLOAT_STAGE)
  w->inverse_pivots[p] = row[p];
#endif

  for (int e = lu->lower.starts[p]; e < lu->lower.starts[p + 1]; e++) {
    const kf_offset pivot = lu->lower.columns[e];
    const kf_lane multiple =
        kf_remove(kf_at(row, pivot)) * *kf_at(w->inverse_pivots, pivot);
    w->lower[e] = multiple;
    const int *across = lu->upper.starts + (unsigned)pivot / KF_OFFSET_UNIT;
    const int end = across[1];
    for (ptrdiff_t u = across[0]; u < end; u += 2) {
      *kf_at(row, lu->upper.columns[u]) -= multiple * w->upper[u];
      *kf_at(row, lu->upper.columns[u + 1]) -= multiple * w->upper[u + 1];
    }
  }
}

/* A 3 x 3 block of the dense tail, small enough to stay in registers. */
typedef struct kf_tile {
  kf_lane at[3][3];
} kf_tile;

/* The tile at row i and column j, after the first `done` pivots are
 * eliminated. */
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
    kf_invert_pivot(t.at[k][k], least, &inverse[k]);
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

/* The rows of the dense tail are reduced in place. While a row is reduced, its
 * entries in the head's columns use the storage of the rows above it. So the
 * rows are taken last first, and each leaves that storage zero again. */
KF_INLINE void kf_factor_species(const kf_tables *m, const kf_work *w,
                                 KF_IN(kf_lane) shift) {
  const kf_elimination *lu = &m->lu;
  const kf_lane least = KF_NEGLIGIBLE * kf_abs(shift);
  kf_stored *row = w->row;
  kf_clear(row, lu->head + lu->tail * lu->tail);
  for (int p = 0; p < lu->head; p++) {
    kf_reduce_row(m, w, p, shift, row);
    kf_invert_pivot(kf_remove(&row[p]), least, &w->inverse_pivots[p]);
    for (int u = lu->upper.starts[p]; u < lu->upper.starts[p + 1]; u++)
      w->upper[u] = kf_remove(kf_at(row, lu->upper.columns[u]));
  }
  for (int i = lu->tail - 1; i >= 0; i--)
    kf_reduce_row(m, w, lu->head + i, shift, row + i * lu->tail);
  kf_factor_tail(w->tail, lu->tail, w->inverse_pivots + lu->head, &least);
}
