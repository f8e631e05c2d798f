/* A kf_vec of one lane, for builds without vector instructions. */
#pragma once

#include "kernels/lanes/dialect.h"

#define KF_VEC_WIDTH 1
typedef kf_real kf_vec;
typedef int kf_vec_mask;

KF_INLINE kf_vec kf_vec_splat(kf_real x) { return x; }
KF_INLINE kf_vec kf_vec_min(kf_vec a, kf_vec b) { return a < b ? a : b; }
KF_INLINE kf_vec kf_vec_max(kf_vec a, kf_vec b) { return a > b ? a : b; }
KF_INLINE kf_vec kf_vec_abs(kf_vec x) { return KF_MATH(fabs)(x); }
KF_INLINE kf_vec kf_vec_sqrt(kf_vec x) { return KF_MATH(sqrt)(x); }
KF_INLINE kf_vec_mask kf_vec_less(kf_vec a, kf_vec b) { return a < b; }
KF_INLINE kf_vec_mask kf_vec_not(kf_vec_mask mask) { return !mask; }
KF_INLINE bool kf_vec_any(kf_vec_mask mask) { return mask != 0; }
KF_INLINE kf_vec kf_vec_select(kf_vec_mask mask, kf_vec yes, kf_vec no) {
  return mask ? yes : no;
}
