/* The solvers' module and its SUNDIALS bind to these functions instead of
 * libc's. So every block comes from the program's allocator and returns to it,
 * whichever library frees the block. This file must not be part of any library
 * that a program links. */
#include "library/solver/host_allocator.h"

#include <malloc.h>
#include <stdlib.h>

KF_API void *malloc(size_t size) { return kf_host_allocator.malloc(size); }

KF_API void *calloc(size_t nmemb, size_t size) {
  return kf_host_allocator.calloc(nmemb, size);
}

KF_API void *realloc(void *ptr, size_t size) {
  return kf_host_allocator.realloc(ptr, size);
}

KF_API void *memalign(size_t alignment, size_t size) {
  return kf_host_allocator.memalign(alignment, size);
}

KF_API void *aligned_alloc(size_t alignment, size_t size) {
  return kf_host_allocator.aligned_alloc(alignment, size);
}

KF_API int posix_memalign(void **memptr, size_t alignment, size_t size) {
  return kf_host_allocator.posix_memalign(memptr, alignment, size);
}

KF_API void free(void *ptr) { kf_host_allocator.free(ptr); }
