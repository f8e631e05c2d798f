/* Chooses the kernel for a mechanism, and how many of its threads fill the GPU.
 */
#pragma once

#include "adapters/gpu/sharing.h"
#include "library/model/model.h"
#include "library/solver/config.h"

typedef struct kf_gpu_kernel {
  const void *function;
  kf_launch launch; /* with all that does not depend on the cells */
  bool shares_cells;
  int threads, blocks; /* in a block, and at most in a launch */
  size_t shared_bytes, workspace_bytes;
  const char *description;
} kf_gpu_kernel;

static inline size_t kf_cells_per_block(const kf_gpu_kernel *kernel) {
  return kernel->shares_cells ? 1 : (size_t)kernel->threads;
}

/* Also uploads the tables. Its errors are in the memory's. */
bool kf_choose_kernel(kf_gpu_memory *memory, const kf_model *model,
                      const kf_config *config, int device,
                      kf_gpu_kernel *kernel);

bool kf_launch_kernel(const void *function, size_t blocks, int threads,
                      size_t shared_bytes, kf_stream stream, kf_launch *launch,
                      kf_error *error);
