/* Plans how a block of threads shares one cell. */
#pragma once

#include "adapters/gpu/runtime.h"

#include "kernels/reactor/link_by_pointer.h"

#include "adapters/gpu/launch.h"

/* The most species that a block has the threads for. */
int kf_most_shared_species(int warp_size);

/* Fills the launch's `sharing`. In its tables, each reaction's and dependent's
 * `entry` becomes the place of its first column among all reactions' columns.
 * Returns false if the mechanism has too many terms. */
bool kf_plan_sharing(kf_gpu_memory *memory, const kf_tables *m, int warp_size,
                     kf_launch *launch);
