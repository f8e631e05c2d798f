/* AVX-512: eight lanes of double, or sixteen of float. */
#pragma once

#include "kernels/lanes/dialect.h"

#include <immintrin.h>

#if KF_HAS(DOUBLE)
#define KF_VEC_WIDTH 8
#define KF_INTRINSIC(name) _mm512_##name##_pd
#define KF_COMPARE _mm512_cmp_pd_mask
typedef __mmask8 kf_vec_mask;
#else
#define KF_VEC_WIDTH 16
#define KF_INTRINSIC(name) _mm512_##name##_ps
#define KF_COMPARE _mm512_cmp_ps_mask
typedef __mmask16 kf_vec_mask;
#endif
typedef kf_real kf_vec __attribute__((vector_size(64)));

KF_INLINE kf_vec kf_vec_splat(kf_real x) { return KF_INTRINSIC(set1)(x); }
KF_INLINE kf_vec kf_vec_min(kf_vec a, kf_vec b) {
  return KF_INTRINSIC(min)(a, b);
}
KF_INLINE kf_vec kf_vec_max(kf_vec a, kf_vec b) {
  return KF_INTRINSIC(max)(a, b);
}
KF_INLINE kf_vec kf_vec_abs(kf_vec x) { return KF_INTRINSIC(abs)(x); }
KF_INLINE kf_vec kf_vec_sqrt(kf_vec x) { return KF_INTRINSIC(sqrt)(x); }
KF_INLINE kf_vec_mask kf_vec_less(kf_vec a, kf_vec b) {
  return KF_COMPARE(a, b, _CMP_LT_OQ);
}
KF_INLINE kf_vec_mask kf_vec_not(kf_vec_mask mask) {
  return (kf_vec_mask)~mask;
}
KF_INLINE bool kf_vec_any(kf_vec_mask mask) { return mask != 0; }
KF_INLINE kf_vec kf_vec_select(kf_vec_mask mask, kf_vec yes, kf_vec no) {
  return KF_INTRINSIC(mask_blend)(mask, no, yes);
}
