/* One lane: the kernels as scalar code, for one cell at a time. */
#pragma once

#include "vector.h"

#include <string.h>

#define KF_WIDTH 1
typedef kf_real kf_lane;
typedef int kf_mask;

KF_INLINE kf_lane kf_splat(kf_real x) { return x; }
KF_INLINE kf_lane kf_in_register(kf_lane x) { return x; }
KF_INLINE kf_lane kf_min(kf_lane a, kf_lane b) { return a < b ? a : b; }
KF_INLINE kf_lane kf_max(kf_lane a, kf_lane b) { return a > b ? a : b; }
KF_INLINE kf_lane kf_abs(kf_lane x) { return fabs(x); }
KF_INLINE kf_lane kf_sqrt(kf_lane x) { return sqrt(x); }
KF_INLINE kf_lane kf_exp(kf_lane x) { return exp(x); }
KF_INLINE kf_lane kf_log(kf_lane x) { return log(x); }
KF_INLINE kf_mask kf_less(kf_lane a, kf_lane b) { return a < b; }
KF_INLINE kf_mask kf_not(kf_mask mask) { return !mask; }
KF_INLINE bool kf_any(kf_mask mask) { return mask != 0; }
KF_INLINE kf_lane kf_select(kf_mask mask, kf_lane yes, kf_lane no) {
  return mask ? yes : no;
}

/* With one cell, the vectors run across the values. */
KF_INLINE void kf_map(bool logarithm, kf_lane *values, int count) {
  const int whole = count - count % KF_VEC_WIDTH;
  for (int i = 0; i < whole; i += KF_VEC_WIDTH) {
    kf_vec several;
    memcpy(&several, values + i, sizeof several);
    several = logarithm ? kf_vec_log(several) : kf_vec_exp(several);
    memcpy(values + i, &several, sizeof several);
  }
  for (int i = whole; i < count; i++)
    values[i] = logarithm ? kf_log(values[i]) : kf_exp(values[i]);
}

/* These replace each value. */
KF_KERNEL void kf_exp_all(kf_lane *values, int count) {
  kf_map(false, values, count);
}
KF_KERNEL void kf_log_all(kf_lane *values, int count) {
  kf_map(true, values, count);
}
