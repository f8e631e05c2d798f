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
KF_INLINE kf_vec kf_map_vector(bool logarithm, kf_vec several) {
  return logarithm ? kf_vec_log(several) : kf_vec_exp(several);
}

/* Loads one value at a time. A vector load of values that were just stored
 * singly would wait until they had all reached the cache. */
KF_INLINE kf_vec kf_load_singly(const volatile kf_stored *values) {
  kf_vec several = kf_vec_splat(0);
  KF_UNROLL
  for (int i = 0; i < KF_VEC_WIDTH; i++)
    ((kf_stored *)&several)[i] = values[i];
  return several;
}

enum { KF_EXP_BATCH = KF_EXPS_AT_ONCE * KF_VEC_WIDTH };

/* Several vectors at once hide more of each one's latency. */
KF_KERNEL void kf_exp_batches(kf_stored *values, int batches) {
  for (; batches > 0; batches--, values += KF_EXP_BATCH) {
    kf_vec vectors[KF_EXPS_AT_ONCE];
    KF_UNROLL
    for (int i = 0; i < KF_EXPS_AT_ONCE; i++)
      memcpy(&vectors[i], values + i * KF_VEC_WIDTH, sizeof(kf_vec));
    kf_vec_exps(vectors, KF_EXPS_AT_ONCE);
    KF_UNROLL
    for (int i = 0; i < KF_EXPS_AT_ONCE; i++)
      memcpy(values + i * KF_VEC_WIDTH, &vectors[i], sizeof(kf_vec));
  }
}
#endif

KF_INLINE void kf_map(bool logarithm, kf_stored *values, int count) {
#if KF_HAS(VECTORS)
  if (count >= KF_VEC_WIDTH) {
    /* The last vector may overlap the one before. */
    kf_stored *last = values + count - KF_VEC_WIDTH;
    const kf_vec ending = kf_map_vector(logarithm, kf_load_singly(last));
    const int batches = (count - KF_VEC_WIDTH) / KF_EXP_BATCH;
    if (!logarithm && batches > 2) { /* fewer would not repay the call */
      kf_exp_batches(values, batches);
      values += batches * KF_EXP_BATCH;
    }
    for (; values < last; values += KF_VEC_WIDTH) {
      kf_vec several;
      memcpy(&several, values, sizeof several);
      several = kf_map_vector(logarithm, several);
      memcpy(values, &several, sizeof several);
    }
    memcpy(last, &ending, sizeof ending);
    return;
  }
#endif
  for (int i = 0; i < count; i++)
    values[i] = logarithm ? kf_log(values[i]) : kf_exp(values[i]);
}

/* A worker in a GPU's block has only a value or two, which would not repay a
 * call. */
#if KF_HAS(SHARED_CELL)
#define KF_MAPPING KF_INLINE
#else
#define KF_MAPPING KF_KERNEL
#endif

/* These replace each value with its exponential or logarithm. */
KF_MAPPING void kf_exp_all(kf_stored *values, int count) {
  kf_map(false, values, count);
}
KF_MAPPING void kf_log_all(kf_stored *values, int count) {
  kf_map(true, values, count);
}
