/* Substitution with the transposes of the factors of sparse_lu.h. They are
 * stored by rows, so each solved unknown is taken out of those still to come.
 */
#pragma once

#include "kernels/linear/sparse_lu.h"

KF_INLINE void kf_eliminate_sparse(kf_fill fill, const kf_stored *values,
                                   int row, kf_stored *x) {
  const kf_lane known = x[row];
  for (int e = fill.starts[row]; e < fill.starts[row + 1]; e++)
    *kf_at(x, fill.columns[e]) -= values[e] * known;
}

KF_INLINE void kf_solve_tail_transposed(const kf_stored *a, int n,
                                        const kf_stored *inverse_pivots,
                                        kf_stored *x) {
  for (int i = 0; i < n; i++) {
    x[i] *= inverse_pivots[i];
    kf_eliminate(a + i * n, x[i], i + 1, n, x);
  }
  for (int i = n - 1; i > 0; i--)
    kf_eliminate(a + i * n, x[i], 0, i, x);
}

/* Overwrites x, which is in the order of elimination. */
KF_INLINE void kf_solve_species_transposed(const kf_tables *m, const kf_work *w,
                                           kf_stored *x) {
  const kf_elimination *lu = &m->lu;
  for (int p = 0; p < lu->head; p++) {
    x[p] *= w->inverse_pivots[p];
    kf_eliminate_sparse(lu->upper, w->upper, p, x);
  }
  kf_solve_tail_transposed(w->tail, lu->tail, w->inverse_pivots + lu->head,
                           x + lu->head);
  for (int p = m->species_count - 1; p > 0; p--)
    kf_eliminate_sparse(lu->lower, w->lower, p, x);
}
