/* What a block's threads share, and what tells the compiler where that is. */
#pragma once

#include "kernels/lanes/dialect.h"

/* The shared memory starts with three structs, at these bytes, and goes on with
 * arrays. */
enum { KF_BOARD_AT = 0, KF_REACTOR_AT = 224, KF_LEADER_AT = 2048 };

extern __shared__ double kf_shared_memory[];

#ifdef __CUDA_ARCH__
/* From sm_90 on, the address of a shared variable depends on the block's place
 * in a cluster, and each use waits for a slow register. These blocks are in no
 * cluster, so they use fixed addresses, above the kilobyte that CUDA may
 * reserve. */
enum { KF_FIRST_ADDRESS = 1024 };

KF_INLINE char *kf_shared_start() {
  return (char *)__cvta_shared_to_generic(KF_FIRST_ADDRESS);
}

KF_INLINE size_t kf_skipped_shared_bytes() {
  return KF_FIRST_ADDRESS - __cvta_generic_to_shared(kf_shared_memory);
}

#define KF_ASSUME(condition) __builtin_assume(condition)
#else
KF_INLINE char *kf_shared_start() { return (char *)kf_shared_memory; }
KF_INLINE size_t kf_skipped_shared_bytes() { return 0; }
#endif

#ifndef KF_ASSUME
#define KF_ASSUME(condition)
#endif

template <class Part> KF_INLINE Part &kf_shared_part(int place) {
  return *(Part *)__builtin_assume_aligned(kf_shared_start() + place, 16);
}

/* These two make an array's loads cheaper. */
template <class Value> KF_INLINE Value *kf_in_shared(Value *values) {
  KF_ASSUME(__isShared(values));
  return values;
}

template <class Value> KF_INLINE Value *kf_in_global(Value *values) {
  KF_ASSUME(__isGlobal(values));
  return values;
}

/* These two bypass the first cache, and leave it to the mechanism's tables. */
KF_INLINE double kf_load_once(const double *value) {
#ifdef __CUDA_ARCH__
  return __ldcg(value);
#else
  return *value;
#endif
}

KF_INLINE void kf_store_once(double *place, double value) {
#ifdef __CUDA_ARCH__
  __stcg(place, value);
#else
  *place = value;
#endif
}

/* For a value that all threads of a warp have. Branches on it then cost less.
 */
KF_INLINE int kf_same_in_warp(int value) {
#ifdef __CUDA_ARCH__
  return __shfl_sync(~0U, value, 0);
#else
  return value;
#endif
}
