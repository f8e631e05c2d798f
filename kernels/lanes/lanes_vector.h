/* Vector lanes: the same kernels, for several cells at once. */
#pragma once

#include "kernels/lanes/vector.h"

#define KF_WIDTH KF_VEC_WIDTH
typedef kf_vec kf_lane;
typedef kf_vec kf_stored; /* a lane in an array */
typedef kf_vec_mask kf_mask;

/* One cell's element of a kf_lane, to read or to assign. */
#define KF_LANE(value, lane) ((kf_real *)&(value))[lane]

#define kf_splat kf_vec_splat
#define kf_min kf_vec_min
#define kf_max kf_vec_max
#define kf_abs kf_vec_abs
#define kf_sqrt kf_vec_sqrt
#define kf_exp kf_vec_exp
#define kf_log kf_vec_log
#define kf_less kf_vec_less
#define kf_not kf_vec_not
#define kf_any kf_vec_any
#define kf_select kf_vec_select

/* Keeps a value in a register. Otherwise gcc 12 reloads it at each use. */
KF_INLINE kf_lane kf_in_register(kf_lane x) {
#if defined(__AVX2__) && KF_VEC_WIDTH > 1
  __asm__("" : "+v"(x));
#endif
  return x;
}

/* These replace each value with its exponential or logarithm. */
KF_KERNEL void kf_exp_all(kf_stored *values, int count) {
  int i = 0;
  for (; i + KF_EXPS_AT_ONCE <= count; i += KF_EXPS_AT_ONCE)
    kf_vec_exps(values + i, KF_EXPS_AT_ONCE);
  for (; i < count; i++)
    values[i] = kf_exp(values[i]);
}

KF_KERNEL void kf_log_all(kf_stored *values, int count) {
  for (int i = 0; i < count; i++)
    values[i] = kf_log(values[i]);
}
