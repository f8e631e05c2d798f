/* The compiler's own vectors, which are SSE2 on x86 and NEON on Arm: two lanes
 * of double, or four of float. */
#pragma once

#include "kernels/lanes/dialect.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#if KF_HAS(DOUBLE)
#define KF_VEC_WIDTH 2
#define KF_INTRINSIC(name) _mm_##name##_pd
typedef long long kf_vec_mask __attribute__((vector_size(16)));
#else
#define KF_VEC_WIDTH 4
#define KF_INTRINSIC(name) _mm_##name##_ps
typedef int kf_vec_mask __attribute__((vector_size(16)));
#endif
typedef kf_real kf_vec __attribute__((vector_size(16)));

/* Subtracting zero, unlike adding it, keeps the sign of a zero. */
KF_INLINE kf_vec kf_vec_splat(kf_real x) {
  const kf_vec zeros = {0};
  return x - zeros;
}
KF_INLINE kf_vec_mask kf_vec_less(kf_vec a, kf_vec b) {
#ifdef __SSE2__
  /* Without SSE4, gcc 12 can crash when it combines masks that come from <. */
  return (kf_vec_mask)KF_INTRINSIC(cmplt)(a, b);
#else
  return (kf_vec_mask)(a < b);
#endif
}
KF_INLINE kf_vec_mask kf_vec_not(kf_vec_mask mask) { return ~mask; }
KF_INLINE bool kf_vec_any(kf_vec_mask mask) {
  typedef long long halves __attribute__((vector_size(16)));
  return (((halves)mask)[0] | ((halves)mask)[1]) != 0;
}
KF_INLINE kf_vec kf_vec_select(kf_vec_mask mask, kf_vec yes, kf_vec no) {
  return (kf_vec)((mask & (kf_vec_mask)yes) | (~mask & (kf_vec_mask)no));
}
KF_INLINE kf_vec kf_vec_min(kf_vec a, kf_vec b) {
  return kf_vec_select(kf_vec_less(a, b), a, b);
}
KF_INLINE kf_vec kf_vec_max(kf_vec a, kf_vec b) {
  return kf_vec_select(kf_vec_less(b, a), a, b);
}
KF_INLINE kf_vec kf_vec_abs(kf_vec x) {
  return (kf_vec)((kf_vec_mask)x & ~(kf_vec_mask)kf_vec_splat(KF_C(-0.0)));
}
KF_INLINE kf_vec kf_vec_sqrt(kf_vec x) {
  for (int lane = 0; lane < KF_VEC_WIDTH; lane++)
    x[lane] = KF_MATH(sqrt)(x[lane]);
  return x;
}
