/* CUDA's runtime or HIP's, whose names differ only in their prefix. */
#pragma once

#ifdef KF_WITH_HIP
#include <hip/hip_runtime_api.h>

#define GPU(name) hip##name
#define KF_RUNTIME_NAME "HIP"
typedef hipDeviceProp_t kf_gpu_properties;
typedef hipPointerAttribute_t kf_pointer_attributes;
#define kf_allocate_pinned(pointer, bytes) hipHostMalloc(pointer, bytes, 0)
#define kf_free_pinned hipHostFree
#define KF_MOST_SHARED_BYTES(properties) ((properties).sharedMemPerBlock)
#else
#include <cuda_runtime_api.h>

#define GPU(name) cuda##name
#define KF_RUNTIME_NAME "CUDA"
typedef struct cudaDeviceProp kf_gpu_properties;
typedef struct cudaPointerAttributes kf_pointer_attributes;
#define kf_allocate_pinned cudaMallocHost
#define kf_free_pinned cudaFreeHost
#define KF_MOST_SHARED_BYTES(properties) ((properties).sharedMemPerBlockOptin)
#endif

#include "support/arena.h"

typedef GPU(Error_t) kf_gpu_result;
typedef GPU(Stream_t) kf_stream;
typedef GPU(Event_t) kf_gpu_event;

/* Returns whether a call of the runtime has succeeded. */
bool kf_gpu_check(kf_gpu_result result, kf_error *error);

/* Device memory that is freed with an arena. After a failure, which is left in
 * `error`, each later call does nothing and returns NULL. */
typedef struct kf_gpu_memory {
  kf_arena *arena;
  kf_error *error;
  bool failed;
} kf_gpu_memory;

void *kf_gpu_allocate(kf_gpu_memory *memory, size_t bytes);

/* Returns NULL for no values. */
void *kf_upload(kf_gpu_memory *memory, const void *values, size_t bytes);

#define KF_UPLOAD(memory, values, count)                                       \
  kf_upload(memory, values, (size_t)(count) * sizeof *(values))
