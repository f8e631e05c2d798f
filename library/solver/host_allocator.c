#include "library/solver/host_allocator.h"

#include <malloc.h>
#include <stdlib.h>

const kf_allocator kf_host_allocator = {
    malloc, calloc, realloc, memalign, aligned_alloc, posix_memalign, free};
