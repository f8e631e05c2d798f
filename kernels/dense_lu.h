/* LU with partial pivoting, on one lane, for a matrix stored by columns. */
#pragma once

#include "dialect.h"

KF_INLINE void kf_swap(kf_real *a, kf_real *b) {
  const kf_real kept = *a;
  *a = *b;
  *b = kept;
}

/* Factors in place. Returns false if the matrix is singular or not finite. */
KF_KERNEL bool kf_dense_factor(kf_real *a, size_t n, size_t *pivots) {
  for (size_t k = 0; k < n; k++) {
    kf_real *column = a + k * n;
    size_t pivot = k;
    for (size_t i = k + 1; i < n; i++)
      pivot = fabs(column[i]) > fabs(column[pivot]) ? i : pivot;
    if (!isnormal(column[pivot]))
      return false;
    pivots[k] = pivot;
    for (size_t j = 0; pivot != k && j < n; j++)
      kf_swap(&a[j * n + k], &a[j * n + pivot]);
    for (size_t i = k + 1; i < n; i++)
      column[i] /= column[k];
    for (size_t j = k + 1; j < n; j++) {
      const kf_real multiple = a[j * n + k];
      for (size_t i = k + 1; i < n; i++)
        a[j * n + i] -= column[i] * multiple;
    }
  }
  return true;
}

KF_KERNEL void kf_dense_solve(const kf_real *a, size_t n, const size_t *pivots,
                              kf_real *x) {
  for (size_t k = 0; k < n; k++)
    kf_swap(&x[k], &x[pivots[k]]);
  for (size_t k = 0; k < n; k++)
    for (size_t i = k + 1; i < n; i++)
      x[i] -= a[k * n + i] * x[k];
  for (size_t k = n; k-- > 0;) {
    x[k] /= a[k * n + k];
    for (size_t i = 0; i < k; i++)
      x[i] -= a[k * n + i] * x[k];
  }
}

KF_KERNEL int kf_dense_determinant_sign(const kf_real *a, size_t n,
                                        const size_t *pivots) {
  int sign = 1;
  for (size_t k = 0; k < n; k++)
    sign *= (a[k * n + k] < 0) == (pivots[k] != k) ? 1 : -1;
  return sign;
}
