/* The program's malloc and its kin, which may be a sanitizer's or jemalloc's,
 * for a solver's library that is opened apart and would find only libc's. */
#pragma once

#include <kinforge/status.h>

#include <stddef.h>

typedef struct kf_allocator {
  void *(*malloc)(size_t size);
  void *(*calloc)(size_t count, size_t size);
  void *(*realloc)(void *block, size_t size);
  void *(*memalign)(size_t alignment, size_t size);
  void *(*aligned_alloc)(size_t alignment, size_t size);
  int (*posix_memalign)(void **block, size_t alignment, size_t size);
  void (*free)(void *block);
} kf_allocator;

KF_API extern const kf_allocator kf_host_allocator;
