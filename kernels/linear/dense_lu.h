/* LU with partial pivoting, for a matrix stored by columns. Each lane has its
 * own pivots. A lane whose matrix is singular gets solutions that are not
 * finite. */
#pragma once

#include "kernels/lanes/arrays.h"

/* The row, from k down, that holds the column's largest magnitude. */
KF_INLINE kf_lane kf_choose_pivot(const kf_stored *column, int k, int n) {
  kf_lane row = kf_splat((kf_real)k);
  kf_lane largest = kf_abs(column[k]);
  for (int i = k + 1; i < n; i++) {
    const kf_mask larger = kf_less(largest, kf_abs(column[i]));
    row = kf_select(larger, kf_splat((kf_real)i), row);
    largest = kf_select(larger, kf_abs(column[i]), largest);
  }
  return row;
}

/* Swaps row k of some columns with each lane's pivot row. */
KF_KERNEL void kf_swap_rows(kf_stored *a, int n, int columns, int k,
                            const kf_stored *pivot) {
  kf_mask waiting = kf_less(kf_splat((kf_real)k), *pivot);
  for (int i = k + 1; i < n && kf_any(waiting); i++) {
    const kf_mask later = kf_less(kf_splat((kf_real)i), *pivot);
    const kf_mask here = waiting & kf_not(later);
    waiting = later;
    for (int j = 0; kf_any(here) && j < columns; j++) {
      const kf_lane upper = a[j * n + k];
      a[j * n + k] = kf_select(here, a[j * n + i], upper);
      a[j * n + i] = kf_select(here, upper, a[j * n + i]);
    }
  }
}

/* Factors in place, and leaves U's diagonal inverted. */
KF_KERNEL void kf_dense_factor(kf_stored *a, int n, kf_stored *pivots) {
  for (int k = 0; k < n; k++) {
    kf_stored *column = a + k * n;
    pivots[k] = kf_choose_pivot(column, k, n);
    kf_swap_rows(a, n, n, k, &pivots[k]);
    const kf_lane inverse = KF_C(1) / column[k];
    column[k] = inverse;
    for (int i = k + 1; i < n; i++)
      column[i] *= inverse;
    for (int j = k + 1; j < n; j++)
      kf_eliminate(column, a[j * n + k], k + 1, n, a + j * n);
  }
}

KF_KERNEL void kf_dense_solve(const kf_stored *a, int n,
                              const kf_stored *pivots, kf_stored *x) {
  for (int k = 0; k < n; k++)
    kf_swap_rows(x, n, 1, k, &pivots[k]);
  for (int k = 0; k < n; k++)
    kf_eliminate(a + k * n, x[k], k + 1, n, x);
  for (int k = n - 1; k >= 0; k--) {
    x[k] *= a[k * n + k];
    kf_eliminate(a + k * n, x[k], 0, k, x);
  }
}

/* The lanes whose determinant is negative. */
KF_KERNEL kf_mask kf_dense_is_negative(const kf_stored *a, int n,
                                       const kf_stored *pivots) {
  kf_mask negative = kf_no_lanes();
  for (int k = 0; k < n; k++) {
    negative ^= kf_less(a[k * n + k], kf_splat(KF_C(0)));
    negative ^= kf_less(kf_splat((kf_real)k), pivots[k]);
  }
  return negative;
}
