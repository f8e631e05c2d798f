/* A block's threads as real threads, for ThreadSanitizer. */
#include "cuda_runtime.h"

#include <barrier>
#include <optional>
#include <thread>
#include <vector>

thread_local dim3 threadIdx;

static std::optional<std::barrier<>> barrier;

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
  std::vector<std::jthread> threads(blockDim.x);
  barrier.emplace(blockDim.x);
  for (unsigned i = 0; i < blockDim.x; i++)
    threads[i] = std::jthread([&, i] {
      threadIdx.x = i;
      barrier->arrive_and_wait();
      kernel();
      barrier->arrive_and_drop();
    });
}
