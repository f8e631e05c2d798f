/* Two lanes in the compiler's own vectors: SSE2 on x86, NEON on Arm. */
#pragma once

#include "kernels/lanes/dialect.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#define KF_VEC_WIDTH 2
typedef double kf_vec __attribute__((vector_size(16)));
typedef long long kf_vec_mask __attribute__((vector_size(16)));

KF_INLINE kf_vec kf_vec_splat(double x) {
  const kf_vec both = {x, x};
  return both;
}
KF_INLINE kf_vec_mask kf_vec_less(kf_vec a, kf_vec b) {
#ifdef __SSE2__
  /* Without SSE4, gcc 12 can crash when it combines masks that come from <. */
  return (kf_vec_mask)_mm_cmplt_pd(a, b);
#else
  return (kf_vec_mask)(a < b);
#endif
}
KF_INLINE kf_vec_mask kf_vec_not(kf_vec_mask mask) { return ~mask; }
KF_INLINE bool kf_vec_any(kf_vec_mask mask) { return (mask[0] | mask[1]) != 0; }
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
  return (kf_vec)((kf_vec_mask)x & 0x7fffffffffffffffLL);
}
KF_INLINE kf_vec kf_vec_sqrt(kf_vec x) {
  const kf_vec roots = {sqrt(x[0]), sqrt(x[1])};
  return roots;
}
