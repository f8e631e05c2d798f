/* A block of threads for each cell, with its workspace in shared memory. */
#include "adapters/gpu/dialect.hpp"

typedef double kf_datum;

#include "adapters/gpu/block/loops.hpp"

#include "kernels/lanes/lanes_one.h"

#include "adapters/gpu/queue.hpp"

#include "adapters/gpu/block/inverse.hpp"

#undef KF_ASK
#define KF_ASK(link, operation, ...) kf_shared_##operation(link, __VA_ARGS__)

#include "kernels/cell/pipeline.h"

/* Workers read these too, so they cannot be on the leader's stack. */
struct kf_leader_state {
  kf_queue queue;
  kf_pipeline pipeline;
};

enum { KF_ARRAYS_AT = KF_LEADER_AT + (sizeof(kf_leader_state) + 15) / 16 * 16 };

/* What is read only once for each Jacobian, or for a hard cell, is in the
 * device's main memory. More blocks then fit in the shared memory. */
struct kf_block_layout {
  double *reactor, *pipeline, *exchange, *progress;
  double *by_T, *by_M, *columns, *entries, *inverse, *context;
  kf_needs needs;
};

/* Rates that are to be summed follow a zero. */
KF_INLINE double *kf_take_rates(kf_arrays *arrays, bool measuring, int count) {
  kf_take(arrays, measuring, 1);
  return kf_take(arrays, measuring, count);
}

KF_INLINE kf_block_layout kf_lay_out_block(const kf_launch *launch,
                                           double *workspace, bool measuring) {
  const kf_tables *m = &launch->tables;
  const kf_sharing *s = &launch->sharing;
  const int carries = KF_SUMMED_SETS * s->workers;
  const int exchange =
      max(kf_exchange_for_matrix(s), max(kf_exchange_for_folds(s->workers),
                                         carries + 1 + m->reaction_count));
  kf_arrays shared = {&kf_shared_part<double>(KF_ARRAYS_AT), 0};
  kf_arrays other = {workspace, 0};
  kf_block_layout l;
  l.exchange = kf_take(&shared, measuring, exchange);
  l.reactor = kf_take(&shared, measuring, (int)kf_work_size(m));
  l.pipeline = kf_take(
      &shared, measuring,
      (int)kf_pipeline_size(&launch->job.settings, m->species_count + 1, 1));
  l.progress = measuring ? NULL : l.exchange + carries + 1;
  l.by_T = kf_take_rates(&other, measuring, m->reaction_count);
  l.by_M = kf_take_rates(&other, measuring, m->reaction_count);
  l.columns = kf_take_rates(&other, measuring, s->column_count);
  l.entries = kf_take(&other, measuring, s->entry_count + 1);
  l.inverse = kf_take(&other, measuring, KF_TILE * KF_TILE * s->workers);
  l.context = kf_take(&other, measuring, (int)kf_context_size(&m->mixture));
  l.needs = {other.used, shared.used};
  return l;
}

static __global__ void kf_measure_block(KF_LAUNCH launch) {
  kf_needs needs = kf_lay_out_block(&launch, NULL, true).needs;
  needs.shared += (kf_skipped_shared_bytes() + KF_ARRAYS_AT) / sizeof(double);
  *launch.needs = needs;
}

/* The workspace must be zero. */
KF_INLINE void kf_start_reactor(const kf_block_layout &l) {
  kf_shared_reactor &r = kf_reactor_state;
  const int padding = r.launch.tables.species_count;
  r.work = kf_work_in(&r.launch.tables, l.reactor);
  r.work.dwdot_dC = l.entries;
  r.work.C[padding] = r.work.e[padding] = r.work.inverse_e[padding] = 1;
  r.inverse = l.inverse;
  r.by_reaction = r.work;
  r.by_reaction.wdot = l.progress;
  r.by_reaction.dwdot_dT = l.by_T;
  r.by_reaction.dwdot_dM = l.by_M;
  r.by_reaction.dwdot_dC = l.columns;
}

KF_KERNEL void kf_lead_block() {
  const kf_launch *launch = &kf_reactor_state.launch;
  const kf_needs needs = *launch->needs;
  double *workspace = launch->workspace + blockIdx.x * needs.workspace;
  const kf_block_layout l = kf_lay_out_block(launch, workspace, false);
  kf_board.workers = launch->sharing.workers;
  kf_board.exchange = l.exchange;
  kf_clear(workspace, (int)needs.workspace);
  kf_clear(l.exchange, (int)l.needs.shared);
  kf_start_reactor(l);

  kf_leader_state &leader = kf_shared_part<kf_leader_state>(KF_LEADER_AT);
  kf_queue *queue = &leader.queue;
  const kf_call call = kf_call_on(&launch->tables, launch->job.base, l.reactor);
  kf_start_queue(queue, launch, l.context);
  kf_start_pipeline(&leader.pipeline, &queue->context, queue, &call, NULL,
                    l.pipeline);
  for (int stage = 0;
       (stage = kf_next_stage(&leader.pipeline)) < KF_PIPELINE_STAGES;)
    kf_run_stage(&leader.pipeline, stage);
  kf_end_queue(queue);
  kf_start_job(KF_LAST_JOB, 0);
}

KF_INLINE void kf_work_for_leader(int worker, int side) {
  kf_matrix_tile tile = {{}, worker % side, worker / side};
  for (;;) {
    kf_barrier_of_block();
    const int job = kf_same_in_warp(kf_board.job);
    if (job == KF_LAST_JOB)
      return;
    if (job < 0) {
      kf_do_matrix_job(job, tile, worker);
      kf_barrier_of_block();
    } else {
      kf_do_numbered_job<0, __COUNTER__>(job, worker);
    }
  }
}

static __global__ void __launch_bounds__(KF_MOST_BLOCK_THREADS)
    kf_advance_by_blocks(KF_LAUNCH launch) {
  const int thread = (int)threadIdx.x;
  if (kf_same_in_warp(thread < launch.sharing.workers)) {
    kf_work_for_leader(thread, launch.sharing.side);
  } else if (thread == launch.sharing.workers) {
    kf_reactor_state.launch = launch;
    kf_lead_block();
  }
}

kf_kernels kf_block_kernels(void) {
  return {(const void *)kf_measure_block, (const void *)kf_advance_by_blocks};
}
