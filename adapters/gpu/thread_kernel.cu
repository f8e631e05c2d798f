/* A thread for each cell. Neighbouring threads' workspaces are interleaved, so
 * that they read neighbouring addresses. */
#include "adapters/gpu/dialect.hpp"

enum { KF_NEIGHBOURS = 31 };
#include "kernels/lanes/interleaved.h"

#include "kernels/lanes/lanes_one.h"

#include "adapters/gpu/queue.hpp"
#include "kernels/reactor/bordered_solve.h"

#include "kernels/cell/pipeline.h"

/* Where each part of a thread's workspace starts. The reactor's comes first. */
struct kf_thread_layout {
  size_t pipeline, context, end;
};

KF_INLINE kf_thread_layout kf_thread_layout_of(const kf_launch *launch) {
  const kf_tables *m = &launch->tables;
  const size_t pipeline = kf_work_size(m);
  const size_t context = pipeline + kf_pipeline_size(&launch->job.settings,
                                                     m->species_count + 1, 1);
  return {pipeline, context, context + kf_context_size(&m->mixture)};
}

static __global__ void kf_measure_thread(KF_LAUNCH launch) {
  *launch.needs = {kf_thread_layout_of(&launch).end, 0};
}

/* A block's threads meet before each step. They would otherwise drift apart,
 * and each warp would wait for its own instructions to be fetched. */
KF_INLINE void kf_run_in_step(kf_pipeline *p) {
  for (int stage = 0;;) {
    if (stage < KF_PIPELINE_STAGES)
      stage = kf_next_stage(p);
    if (!__syncthreads_or(stage < KF_PIPELINE_STAGES))
      return;
    if (stage < KF_PIPELINE_STAGES)
      kf_run_stage(p, stage);
    __syncthreads();
  }
}

static __global__ void __launch_bounds__(KF_STEPPING_THREADS)
    kf_advance_by_threads(KF_LAUNCH launch) {
  const kf_thread_layout layout = kf_thread_layout_of(&launch);
  const size_t thread = (size_t)blockIdx.x * blockDim.x + threadIdx.x;
  const size_t place = thread % KF_DATUM_STRIDE;
  kf_datum *own =
      (kf_datum *)(launch.workspace + (thread - place) * layout.end + place);
  const kf_call call = kf_call_on(&launch.tables, launch.job.base, own);
  kf_queue queue;
  kf_start_queue(&queue, &launch, own + layout.context);
  kf_pipeline pipeline;
  kf_start_pipeline(&pipeline, &queue.context, &queue, &call, NULL,
                    own + layout.pipeline);
  kf_run_in_step(&pipeline);
  kf_end_queue(&queue);
}

kf_kernels kf_thread_kernels(void) {
  return {(const void *)kf_measure_thread, (const void *)kf_advance_by_threads};
}
