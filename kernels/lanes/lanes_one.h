/* One lane: the kernels as scalar code, for one cell at a time. */
#pragma once

#include "kernels/lanes/dialect.h"

#if KF_HAS(VECTORS)
#include "kernels/lanes/vector.h"

#include <string.h>
#endif

#define KF_WIDTH 1
typedef kf_scalar kf_lane;
typedef kf_datum kf_stored; /* a lane in an array */
typedef int kf_mask;

/* One cell's element of a kf_lane, to read or to assign. */
#define KF_LANE(value, lane) ((void)(lane), &(value))[0]

KF_INLINE kf_lane kf_splat(kf_real x) { return (kf_lane)x; }
KF_INLINE kf_lane kf_in_register(kf_lane x) { return x; }
KF_INLINE kf_lane kf_min(kf_lane a, kf_lane b) { return a < b ? a : b; }
KF_INLINE kf_lane kf_max(kf_lane a, kf_lane b) { return b < a ? a : b; }
KF_INLINE kf_lane kf_abs(kf_lane x) { return kf_max(-x, x); }
KF_INLINE kf_lane kf_sqrt(kf_lane x) { return KF_MATH(sqrt)(x); }
KF_INLINE kf_lane kf_exp(kf_lane x) { return KF_MATH(exp)(x); }
KF_INLINE kf_lane kf_log(kf_lane x) { return KF_MATH(log)(x); }
KF_INLINE kf_mask kf_less(kf_lane a, kf_lane b) { return a < b; }
KF_INLINE kf_mask kf_not(kf_mask mask) { return !mask; }
KF_INLINE bool kf_any(kf_mask mask) { return mask != 0; }
KF_INLINE kf_lane kf_select(kf_mask mask, kf_lane yes, kf_lane no) {
  return mask ? yes : no;
}

#if KF_HAS(VECTORS)
/* With only one cell, exp and log are vectorised along the array instead. */
KF_INLINE kf_vec kf_map_vector(bool logarithm, const kf_stored *values) {
  kf_vec several;
  memcpy(&several, values, sizeof several);
  return logarithm ? kf_vec_log(several) : kf_vec_exp(several);
}
#endif

KF_INLINE void kf_map(bool logarithm, kf_stored *values, int count) {
#if KF_HAS(VECTORS)
  if (count >= KF_VEC_WIDTH) {
    /* The last vector may overlap the one before. */
    kf_stored *last = values + count - KF_VEC_WIDTH;
    const kf_vec ending = kf_map_vector(logarithm, last);
    for (; values < last; values += KF_VEC_WIDTH) {
      const kf_vec several = kf_map_vector(logarithm, values);
      memcpy(values, &several, sizeof several);
    }
    memcpy(last, &ending, sizeof ending);
    return;
  }
#endif
  for (int i = 0; i < count; i++)
    values[i] = logarithm ? kf_log(values[i]) : kf_exp(values[i]);
}

/* These replace each value with its exponential or logarithm. */
KF_KERNEL void kf_exp_all(kf_stored *values, int count) {
  kf_map(false, values, count);
}
KF_KERNEL void kf_log_all(kf_stored *values, int count) {
  kf_map(true, values, count);
}
