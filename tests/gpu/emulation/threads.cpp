/* A block's threads as real threads, for ThreadSanitizer. */
#include "cuda_runtime.h"

#include <barrier>
#include <thread>
#include <vector>

thread_local dim3 threadIdx;

static std::barrier<> *barrier;

void __syncthreads() { barrier->arrive_and_wait(); }

/* As on a GPU, it orders nothing else. Yielding lets others take cells too. */
unsigned long long atomicAdd(unsigned long long *total,
                             unsigned long long added) {
  const unsigned long long before =
      __atomic_fetch_add(total, added, __ATOMIC_RELAXED);
  std::this_thread::yield();
  return before;
}

void run_block(const std::function<void()> &kernel) {
  std::barrier<> own(blockDim.x);
  std::vector<std::jthread> threads(blockDim.x);
  barrier = &own;
  for (unsigned i = 0; i < blockDim.x; i++)
    threads[i] = std::jthread([&, i] {
      threadIdx.x = i;
      own.arrive_and_wait();
      kernel();
      own.arrive_and_drop();
    });
}
