/* AVX2: four lanes of double, or eight of float. */
#pragma once

#include "kernels/lanes/dialect.h"

#include <immintrin.h>

#if KF_HAS(DOUBLE)
#define KF_VEC_WIDTH 4
#define KF_INTRINSIC(name) _mm256_##name##_pd
typedef long long kf_vec_mask __attribute__((vector_size(32)));
#else
#define KF_VEC_WIDTH 8
#define KF_INTRINSIC(name) _mm256_##name##_ps
typedef int kf_vec_mask __attribute__((vector_size(32)));
#endif
typedef kf_real kf_vec __attribute__((vector_size(32)));

KF_INLINE kf_vec kf_vec_splat(kf_real x) { return KF_INTRINSIC(set1)(x); }
KF_INLINE kf_vec kf_vec_min(kf_vec a, kf_vec b) {
  return KF_INTRINSIC(min)(a, b);
}
KF_INLINE kf_vec kf_vec_max(kf_vec a, kf_vec b) {
  return KF_INTRINSIC(max)(a, b);
}
KF_INLINE kf_vec kf_vec_abs(kf_vec x) {
  return KF_INTRINSIC(andnot)(KF_INTRINSIC(set1)(KF_C(-0.0)), x);
}
KF_INLINE kf_vec kf_vec_sqrt(kf_vec x) { return KF_INTRINSIC(sqrt)(x); }
KF_INLINE kf_vec_mask kf_vec_less(kf_vec a, kf_vec b) {
  return (kf_vec_mask)(a < b);
}
KF_INLINE kf_vec_mask kf_vec_not(kf_vec_mask mask) { return ~mask; }
KF_INLINE bool kf_vec_any(kf_vec_mask mask) {
  return KF_INTRINSIC(movemask)((kf_vec)mask) != 0;
}
/* Bitwise operations make selecting a constant zero cost one instruction. */
KF_INLINE kf_vec kf_vec_select(kf_vec_mask mask, kf_vec yes, kf_vec no) {
  return (kf_vec)((mask & (kf_vec_mask)yes) | (~mask & (kf_vec_mask)no));
}
