#include "adapters/gpu/runtime.h"

bool kf_gpu_check(kf_gpu_result result, kf_error *error) {
  if (result == GPU(ErrorMemoryAllocation))
    return kf_fail(error, KF_NO_MEMORY, "the GPU has too little free memory");
  return result == GPU(Success) ||
         kf_fail(error, KF_SOLVE_FAILED, "the GPU failed: %s",
                 GPU(GetErrorString)(result));
}

static void free_on_device(void *place) { (void)GPU(Free)(*(void **)place); }

void *kf_gpu_allocate(kf_gpu_memory *memory, size_t bytes) {
  void **place = KF_NEW(memory->arena, void *, 1);
  kf_arena_defer(memory->arena, free_on_device, place);
  memory->failed =
      memory->failed || !kf_gpu_check(GPU(Malloc)(place, bytes), memory->error);
  return *place;
}

void *kf_upload(kf_gpu_memory *memory, const void *values, size_t bytes) {
  void *copy = values && bytes ? kf_gpu_allocate(memory, bytes) : NULL;
  if (copy &&
      !kf_gpu_check(GPU(Memcpy)(copy, values, bytes, GPU(MemcpyHostToDevice)),
                    memory->error))
    memory->failed = true;
  return copy;
}
