/* Four lanes of AVX2. */
#pragma once

#include "kernels/lanes/dialect.h"

#include <immintrin.h>

#define KF_VEC_WIDTH 4
typedef double kf_vec __attribute__((vector_size(32)));
typedef long long kf_vec_mask __attribute__((vector_size(32)));

KF_INLINE kf_vec kf_vec_splat(double x) { return _mm256_set1_pd(x); }
KF_INLINE kf_vec kf_vec_min(kf_vec a, kf_vec b) { return _mm256_min_pd(a, b); }
KF_INLINE kf_vec kf_vec_max(kf_vec a, kf_vec b) { return _mm256_max_pd(a, b); }
KF_INLINE kf_vec kf_vec_abs(kf_vec x) {
  return _mm256_andnot_pd(_mm256_set1_pd(-0.0), x);
}
KF_INLINE kf_vec kf_vec_sqrt(kf_vec x) { return _mm256_sqrt_pd(x); }
KF_INLINE kf_vec_mask kf_vec_less(kf_vec a, kf_vec b) {
  return (kf_vec_mask)(a < b);
}
KF_INLINE kf_vec_mask kf_vec_not(kf_vec_mask mask) { return ~mask; }
KF_INLINE bool kf_vec_any(kf_vec_mask mask) {
  return _mm256_movemask_pd((kf_vec)mask) != 0;
}
/* Bitwise operations make selecting a constant zero cost one instruction. */
KF_INLINE kf_vec kf_vec_select(kf_vec_mask mask, kf_vec yes, kf_vec no) {
  return (kf_vec)((mask & (kf_vec_mask)yes) | (~mask & (kf_vec_mask)no));
}
