/* Eight lanes of AVX-512. */
#pragma once

#include "kernels/lanes/dialect.h"

#include <immintrin.h>

#define KF_VEC_WIDTH 8
typedef double kf_vec __attribute__((vector_size(64)));
typedef __mmask8 kf_vec_mask;

KF_INLINE kf_vec kf_vec_splat(double x) { return _mm512_set1_pd(x); }
KF_INLINE kf_vec kf_vec_min(kf_vec a, kf_vec b) { return _mm512_min_pd(a, b); }
KF_INLINE kf_vec kf_vec_max(kf_vec a, kf_vec b) { return _mm512_max_pd(a, b); }
KF_INLINE kf_vec kf_vec_abs(kf_vec x) { return _mm512_abs_pd(x); }
KF_INLINE kf_vec kf_vec_sqrt(kf_vec x) { return _mm512_sqrt_pd(x); }
KF_INLINE kf_vec_mask kf_vec_less(kf_vec a, kf_vec b) {
  return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}
KF_INLINE kf_vec_mask kf_vec_not(kf_vec_mask mask) {
  return (kf_vec_mask)~mask;
}
KF_INLINE bool kf_vec_any(kf_vec_mask mask) { return mask != 0; }
KF_INLINE kf_vec kf_vec_select(kf_vec_mask mask, kf_vec yes, kf_vec no) {
  return _mm512_mask_blend_pd(mask, no, yes);
}
