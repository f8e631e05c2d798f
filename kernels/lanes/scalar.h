/* Arithmetic on one cell's values, whatever the number of lanes. It uses only
 * the operations that a user's own scalar type must have. */
#pragma once

#include "kernels/lanes/shared_loops.h"

#define KF_SCALAR_OF(literal) ((kf_scalar)KF_C(literal))

/* These two return b if either is NaN. */
KF_INLINE kf_scalar kf_lesser(kf_scalar a, kf_scalar b) {
  return a < b ? a : b;
}
KF_INLINE kf_scalar kf_greater(kf_scalar a, kf_scalar b) {
  return b < a ? a : b;
}

KF_INLINE kf_scalar kf_magnitude(kf_scalar x) { return kf_greater(-x, x); }

/* The next three are false for NaN. */
KF_INLINE bool kf_above_zero(kf_scalar x) { return KF_SCALAR_OF(0) < x; }
KF_INLINE bool kf_below_zero(kf_scalar x) { return x < KF_SCALAR_OF(0); }

KF_INLINE bool kf_is_finite(kf_scalar x) {
  const kf_scalar infinity = KF_SCALAR_OF(INFINITY);
  return -infinity < x && x < infinity;
}

KF_INLINE void kf_copy_values(const kf_datum *from, kf_datum *to, int count) {
  KF_SHARED_FOR (i, 0, count) {
    to[i] = from[i];
  };
}
