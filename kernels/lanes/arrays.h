/* Arrays of lanes: carving them from one block, and the commonest loops. */
#pragma once

#include "kernels/lanes/shared_loops.h"

typedef struct kf_arrays {
  kf_stored *block; /* NULL while only measuring */
  size_t used;
} kf_arrays;

KF_INLINE kf_stored *kf_take(kf_arrays *arrays, bool measuring, int count) {
  const size_t start = arrays->used;
  arrays->used += (size_t)count;
  return measuring ? NULL : arrays->block + start;
}

KF_INLINE void kf_clear(kf_stored *values, int count) {
  KF_SHARED_FOR (i, 0, count) {
    values[i] = kf_splat(KF_C(0));
  };
}

/* The arrays must not overlap. */
KF_INLINE void kf_copy(const kf_stored *KF_RESTRICT from,
                       kf_stored *KF_RESTRICT to, int count) {
  KF_UNROLL_IF_SMALL
  KF_SHARED_FOR (i, 0, count) {
    to[i] = from[i];
  };
}

KF_INLINE void kf_scale(kf_lane factor, const kf_stored *from, kf_stored *to,
                        int count) {
  KF_UNROLL_LONG
  KF_SHARED_FOR (i, 0, count) {
    to[i] = factor * from[i];
  };
}

/* Copies only the lanes in the mask. */
KF_INLINE void kf_copy_where(kf_mask mask, const kf_stored *from, kf_stored *to,
                             int count) {
  KF_SHARED_FOR (i, 0, count) {
    to[i] = kf_select(mask, from[i], to[i]);
  };
}

/* Takes a multiple of a column's rows first to end from x. */
KF_INLINE void kf_eliminate(const kf_stored *column, kf_lane multiple,
                            int first, int end, kf_stored *x) {
  for (int i = first; i < end; i++)
    x[i] -= column[i] * multiple;
}

KF_INLINE kf_lane kf_sum(const kf_stored *values, int count) {
  kf_lane sum = kf_splat(KF_C(0));
  KF_SHARED_FOLD (i, 0, count, KF_SUM, sum) {
    sum += values[i];
  };
  return sum;
}

KF_INLINE kf_lane kf_dot(const kf_stored *a, const kf_stored *b, int count) {
  kf_lane sum = kf_splat(KF_C(0));
  KF_UNROLL_IF_SMALL
  KF_SHARED_FOLD (i, 0, count, KF_SUM, sum) {
    sum += a[i] * b[i];
  };
  return sum;
}

KF_INLINE kf_mask kf_no_lanes(void) {
  return kf_less(kf_splat(KF_C(0)), kf_splat(KF_C(0)));
}

KF_INLINE kf_mask kf_positive(KF_IN(kf_lane) x) {
  return kf_less(kf_splat(KF_C(0)), x);
}

/* 1 in the mask's lanes, and 0 in the rest. */
KF_INLINE kf_lane kf_ones(kf_mask mask) {
  return kf_select(mask, kf_splat(KF_C(1)), kf_splat(KF_C(0)));
}

/* The mass in concentrations C. */
KF_INLINE kf_lane kf_density(const kf_real *molar_masses, const kf_stored *C,
                             int count) {
  kf_lane density = kf_splat(KF_C(0));
  for (int i = 0; i < count; i++)
    density += molar_masses[i] * C[i];
  return density;
}
