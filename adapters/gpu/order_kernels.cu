/* Lists cells on the device from the costliest down, as kf_order_by_cost does
 * on the host. The order among cells of like cost may vary, but changes no
 * result.
 */
#include "adapters/gpu/dialect.hpp"

typedef double kf_datum;

#include "kernels/lanes/lanes_one.h"
#include "kernels/reactor/link_direct.h"
#include "kernels/reactor/properties.h"

#include "adapters/gpu/launch.h"
#include "library/block/cell_values.h"

static_assert((int)KF_THREADS_IN_GROUP == KF_COST_BUCKETS,
              "each thread looks after a bucket");

/* For each bucket: the count of this block's cells, or their next place. */
static __shared__ unsigned long long kf_tallies[KF_COST_BUCKETS];

/* Adds this block's cells to the tallies. With an order, each cell takes the
 * place that its tally had. */
KF_INLINE void kf_tally_cells(const kf_launch &launch, size_t *order) {
  const size_t first = (size_t)blockIdx.x * KF_ORDERED_AT_ONCE;
  __syncthreads();
  for (size_t cell = first + threadIdx.x;
       cell < launch.count && cell < first + KF_ORDERED_AT_ONCE;
       cell += blockDim.x) {
    const size_t place =
        atomicAdd(&kf_tallies[kf_bucket_of(launch.cells.cost[cell])], 1ULL);
    if (order)
      order[place] = cell;
  }
  __syncthreads();
}

static __global__ void kf_count_buckets(KF_LAUNCH launch) {
  const unsigned bucket = threadIdx.x;
  kf_tallies[bucket] = 0;
  kf_tally_cells(launch, NULL);
  atomicAdd(&launch.buckets[bucket], kf_tallies[bucket]);
}

static __global__ void kf_place_cells(KF_LAUNCH launch) {
  const unsigned bucket = threadIdx.x;
  kf_tallies[bucket] = 0;
  kf_tally_cells(launch, NULL);
  unsigned long long start =
      atomicAdd(&launch.buckets[KF_COST_BUCKETS + bucket], kf_tallies[bucket]);
  for (unsigned costlier = 0; costlier < bucket; costlier++)
    start += launch.buckets[costlier];
  kf_tallies[bucket] = start;
  kf_tally_cells(launch, launch.order);
}

kf_order_kernels kf_ordering_kernels(void) {
  return {(const void *)kf_count_buckets, (const void *)kf_place_cells};
}
