/* What lets the host's C++ compiler build the GPU's kernels. Blocks run one
 * after another, so a plain variable serves as shared memory. */
#pragma once

#include "cuda_runtime_api.h"

#include <algorithm>
#include <functional>

#define __device__
#define __global__
#define __shared__
#define __launch_bounds__(...)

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
