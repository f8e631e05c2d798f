/* What lets the host's C++ compiler build the GPU's kernels. Blocks run one
 * after another, so a plain variable serves as shared memory. */
#pragma once

#include "cuda_runtime_api.h"

#include <algorithm>
#include <cstdlib>
#include <functional>

#define __device__
#define __global__
#define __shared__
#define __launch_bounds__(...)

/* A GPU's compiler would trust these conditions. Here they are checked. */
#define KF_ASSUME(condition) ((condition) ? (void)0 : std::abort())

constexpr int warp_size = 32;
constexpr size_t most_shared_bytes = size_t{227} * 1024;

extern double kf_shared_memory[];

inline bool __isShared(const void *place) {
  return (size_t)place - (size_t)kf_shared_memory < most_shared_bytes;
}
inline bool __isGlobal(const void *place) { return !__isShared(place); }

extern thread_local dim3 threadIdx;
extern dim3 blockIdx, blockDim;

using std::max;
using std::min;

void __syncthreads();
int __syncthreads_or(int condition);
unsigned long long atomicAdd(unsigned long long *total,
                             unsigned long long added);

/* Calls `kernel` on each of a block's threads. */
void run_block(const std::function<void()> &kernel);
