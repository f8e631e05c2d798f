#include "cuda_runtime.h"

#include "kernels/reactor/link_by_pointer.h"

#include "adapters/gpu/launch.h"

#include <atomic>
#include <cstdlib>
#include <cstring>
#include <deque>
#include <map>
#include <vector>

emulated_gpu the_gpu = {1, size_t{1} << 32, 0, most_shared_bytes};
dim3 blockIdx, blockDim;
alignas(16) double kf_shared_memory[most_shared_bytes / sizeof(double)];

struct emulated_stream {
  std::deque<std::function<void()>> work;
  size_t queued = 0, done = 0;
};

struct emulated_event {
  emulated_stream *stream = nullptr;
  size_t end = 0;
};

static void run_up_to(emulated_stream *stream, size_t end) {
  while (stream->done < end) {
    const std::function<void()> next = std::move(stream->work.front());
    stream->work.pop_front();
    stream->done++;
    next();
  }
}

static void run_all(emulated_stream *stream) {
  run_up_to(stream, stream->queued);
}

static void wait_for(const emulated_event &event) {
  if (event.stream)
    run_up_to(event.stream, event.end);
}

/* A stream is never freed, since an event may outlive it. */
static std::deque<emulated_stream> streams(1);
static std::map<const char *, size_t> allocations;

static emulated_stream *or_default(cudaStream_t stream) {
  return stream ? stream : &streams.front();
}

/* Does what a call does, unless it is to fail. */
static cudaError_t attempt(const std::function<void()> &action) {
  const long beyond = ++the_gpu.calls - the_gpu.failing_call;
  if (the_gpu.failing_call && (the_gpu.failure_lasts ? beyond >= 0 : !beyond))
    return cudaErrorUnknown;
  action();
  return cudaSuccess;
}

static cudaError_t enqueue(cudaStream_t stream,
                           const std::function<void()> &work) {
  return attempt([&] {
    or_default(stream)->work.push_back(work);
    or_default(stream)->queued++;
  });
}

int __syncthreads_or(int condition) {
  static std::atomic<int> holding;
  holding += condition != 0;
  __syncthreads();
  const bool any = holding > 0;
  __syncthreads();
  holding -= condition != 0;
  return any;
}

const char *cudaGetErrorString(cudaError_t) { return "an emulated fault"; }

cudaError_t cudaGetDeviceCount(int *count) {
  if (the_gpu.lacks_driver)
    return cudaErrorInsufficientDriver;
  return attempt([=] { *count = the_gpu.count; });
}
cudaError_t cudaGetDevice(int *device) {
  return attempt([=] { *device = 0; });
}
cudaError_t cudaSetDevice(int) {
  return attempt([] {});
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp *properties, int) {
  return attempt([=] {
    *properties = {"an emulated GPU", warp_size, 1, the_gpu.shared_bytes};
  });
}

cudaError_t cudaFuncGetAttributes(cudaFuncAttributes *attributes,
                                  const void *) {
  return attempt([=] { *attributes = {}; });
}

cudaError_t cudaFuncSetAttribute(const void *, int, int) {
  return attempt([] {});
}

cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessor(int *blocks,
                                                          const void *, int,
                                                          size_t) {
  return attempt([=] { *blocks = 2; });
}

cudaError_t cudaMemGetInfo(size_t *free_bytes, size_t *all_bytes) {
  return attempt([=] {
    *all_bytes = the_gpu.memory;
    *free_bytes = the_gpu.memory - the_gpu.used;
  });
}

/* New memory holds NaNs, so that reading it shows. */
cudaError_t cudaMalloc(void **place, size_t bytes) {
  if (the_gpu.used + bytes > the_gpu.memory)
    return cudaErrorMemoryAllocation;
  return attempt([=] {
    *place = std::memset(std::malloc(bytes), 0xff, bytes);
    allocations[static_cast<char *>(*place)] = bytes;
    the_gpu.used += bytes;
    the_gpu.allocations++;
  });
}

cudaError_t cudaFree(void *memory) {
  if (!memory)
    return cudaSuccess;
  for (emulated_stream &stream : streams)
    run_all(&stream);
  the_gpu.used -= allocations.at(static_cast<char *>(memory));
  the_gpu.allocations--;
  allocations.erase(static_cast<char *>(memory));
  std::free(memory);
  return cudaSuccess;
}

cudaError_t cudaMallocAsync(void **place, size_t bytes, cudaStream_t) {
  return cudaMalloc(place, bytes);
}
cudaError_t cudaMallocHost(void **place, size_t bytes) {
  return cudaMalloc(place, bytes);
}
cudaError_t cudaFreeAsync(void *memory, cudaStream_t) {
  return cudaFree(memory);
}
cudaError_t cudaFreeHost(void *memory) { return cudaFree(memory); }

cudaError_t cudaPointerGetAttributes(cudaPointerAttributes *attributes,
                                     const void *pointer) {
  return attempt([=] {
    attributes->devicePointer = nullptr;
    for (const auto &[start, bytes] : allocations)
      if (start <= pointer && pointer < start + bytes)
        attributes->devicePointer = pointer;
  });
}

cudaError_t cudaMemcpyAsync(void *to, const void *from, size_t bytes, int,
                            cudaStream_t stream) {
  return enqueue(stream, [=] { std::memcpy(to, from, bytes); });
}

cudaError_t cudaMemcpy(void *to, const void *from, size_t bytes, int) {
  return attempt([=] {
    run_all(&streams.front());
    std::memcpy(to, from, bytes);
  });
}

cudaError_t cudaMemsetAsync(void *to, int value, size_t bytes,
                            cudaStream_t stream) {
  return enqueue(stream, [=] { std::memset(to, value, bytes); });
}

cudaError_t cudaStreamCreateWithFlags(cudaStream_t *stream, unsigned) {
  return attempt([=] {
    streams.emplace_back();
    *stream = &streams.back();
    the_gpu.allocations++;
  });
}

/* Even if it fails, the stream is idle afterwards. */
cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  run_all(or_default(stream));
  return attempt([] {});
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  the_gpu.allocations--;
  return cudaStreamSynchronize(stream);
}

cudaError_t cudaStreamWaitEvent(cudaStream_t stream, cudaEvent_t event,
                                unsigned) {
  return enqueue(stream, [recorded = *event] { wait_for(recorded); });
}

cudaError_t cudaEventCreateWithFlags(cudaEvent_t *event, unsigned) {
  return attempt([=] {
    *event = new emulated_event;
    the_gpu.allocations++;
  });
}

cudaError_t cudaEventDestroy(cudaEvent_t event) {
  delete event;
  the_gpu.allocations--;
  return cudaSuccess;
}

cudaError_t cudaEventRecord(cudaEvent_t event, cudaStream_t stream) {
  return attempt([=] {
    *event = {or_default(stream), or_default(stream)->queued};
  });
}

cudaError_t cudaEventSynchronize(cudaEvent_t event) {
  wait_for(*event);
  return attempt([] {});
}

/* A kernel that writes beyond the shared memory it asked for ends the test. */
static void run_grid(const void *kernel, dim3 grid, dim3 block,
                     const kf_launch &launch, size_t shared_bytes) {
  const auto function =
      reinterpret_cast<void (*)(kf_launch)>(const_cast<void *>(kernel));
  auto *shared = reinterpret_cast<unsigned char *>(kf_shared_memory);
  static const std::vector<unsigned char> untouched(most_shared_bytes, 0xff);
  blockDim = block;
  for (blockIdx.x = 0; blockIdx.x < grid.x; blockIdx.x++) {
    std::memset(shared, 0xff, most_shared_bytes);
    run_block([&] { function(launch); });
    if (std::memcmp(shared + shared_bytes, untouched.data(),
                    most_shared_bytes - shared_bytes) != 0)
      std::abort();
  }
}

cudaError_t cudaLaunchKernel(const void *kernel, dim3 grid, dim3 block,
                             void **arguments, size_t shared_bytes,
                             cudaStream_t stream) {
  const kf_launch launch = *static_cast<kf_launch *>(arguments[0]);
  return enqueue(stream,
                 [=] { run_grid(kernel, grid, block, launch, shared_bytes); });
}

cudaError_t cudaLaunchHostFunc(cudaStream_t stream, void (*function)(void *),
                               void *data) {
  return enqueue(stream, [=] { function(data); });
}
