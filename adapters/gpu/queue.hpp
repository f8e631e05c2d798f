/* The GPU's side of kernels/cell/admission.h. Whoever has finished a cell takes
 * the next that nobody has. */
#pragma once

#include "kernels/reactor/link_direct.h"
#include "kernels/reactor/properties.h"

#include "adapters/gpu/launch.h"
#include "library/block/cell_arrays.h"

struct kf_queue {
  const kf_launch *launch;
  kf_cell_context context;
  long long counts[KF_COUNTERS];
};

/* The block holds kf_context_size values. */
KF_INLINE void kf_start_queue(kf_queue *queue, const kf_launch *launch,
                              kf_datum *block) {
  const kf_device_job *job = &launch->job;
  const kf_gas_link gas = {&launch->tables.mixture, &launch->tables, NULL};
  queue->launch = launch;
  queue->context = kf_context_for(gas, job->base, &job->settings, block);
  queue->context.goal = job->goal;
  queue->context.seeks_maximum = job->seeks_maximum;
  for (long long &count : queue->counts)
    count = 0;
}

KF_INLINE void kf_end_queue(const kf_queue *queue) {
  for (int i = 0; i < KF_COUNTERS; i++)
    if (queue->counts[i])
      atomicAdd(queue->launch->counts + i,
                (unsigned long long)queue->counts[i]);
}

KF_INLINE bool kf_queue_has_forcing(const kf_queue *queue) {
  return queue->launch->job.has_forcing;
}

KF_INLINE kf_staged_cell *kf_staged_of(const kf_queue *queue, size_t cell) {
  return kf_staged_at(&queue->launch->job, queue->launch->staged, cell);
}

KF_INLINE void kf_read_values(const double *from, kf_datum *to, int count) {
  KF_SHARED_FOR (i, 0, count) {
    to[i] = from[i];
  };
}

KF_INLINE void kf_write_values(const kf_datum *from, double *to, int count) {
  KF_SHARED_FOR (i, 0, count) {
    to[i] = from[i];
  };
}

KF_INLINE void kf_take_staged_cell(const kf_queue *queue, size_t cell,
                                   kf_cell_task *task) {
  const int size = queue->launch->job.size;
  kf_staged_cell *staged = kf_staged_of(queue, cell);
  kf_unstage_input(staged, cell, task);
  kf_read_values(kf_staged_state(staged), task->given.y, size);
  task->has_forcing = kf_queue_has_forcing(queue);
  if (task->has_forcing)
    kf_read_values(kf_staged_state(staged) + size, task->given.forcing, size);
}

KF_KERNEL bool kf_take_cell(kf_queue *queue, kf_cell_task *task) {
  const kf_launch *launch = queue->launch;
  for (size_t place = 0;
       (place = atomicAdd(launch->taken, 1ULL)) < launch->count;) {
    if (launch->staged) {
      kf_take_staged_cell(queue, place, task);
      return true;
    }
    const size_t cell = launch->order ? launch->order[place] : place;
    if (!launch->cells.mask || launch->cells.mask[cell]) {
      kf_read_cell(&launch->cells, &queue->context.gas, launch->dt, cell, task);
      return true;
    }
  }
  return false;
}

KF_INLINE void kf_put_staged_cell(const kf_queue *queue,
                                  const kf_cell_task *task, const kf_datum *y,
                                  int outcome) {
  const kf_device_job *job = &queue->launch->job;
  kf_staged_cell *staged = kf_staged_of(queue, task->cell);
  kf_stage_result(task, outcome, staged);
  kf_write_values(y, kf_staged_state(staged), job->size);
  if (job->goal == KF_DELAY)
    kf_write_values(task->tried.y, kf_staged_state(staged) + job->size,
                    job->size);
}

KF_KERNEL void kf_put_cell(kf_queue *queue, const kf_cell_task *task,
                           const kf_datum *y, int outcome) {
  const kf_cells *cells = &queue->launch->cells;
  if (queue->launch->staged) {
    kf_put_staged_cell(queue, task, y, outcome);
    return;
  }
  kf_count_work(task, queue->counts);
  kf_count_cell(&queue->context, task, y, outcome, queue->counts);
  kf_write_outcome(cells, task, outcome);
  if (outcome == KF_DONE)
    kf_write_cell(cells, &queue->context.gas, task, y);
}

/* A sweep's cells are always staged. */
KF_INLINE kf_watcher *kf_watcher_of(const kf_queue *queue,
                                    const kf_cell_task *task) {
  return kf_staged_watcher(&queue->launch->job,
                           kf_staged_of(queue, task->cell));
}

enum { KF_DATUM_STRIDE = (int)(sizeof(kf_datum) / sizeof(double)) };

KF_INLINE void kf_start_following(kf_queue *queue, const kf_cell_task *task) {
  kf_start_watching(kf_watcher_of(queue, task), &queue->launch->job.criterion,
                    (const double *)task->tried.y, KF_DATUM_STRIDE);
}

KF_INLINE bool kf_follow_step(kf_queue *queue, const kf_cell_task *task,
                              double t, const kf_datum *y, int stride) {
  return kf_watch_step(kf_watcher_of(queue, task), t, (const double *)y,
                       stride * KF_DATUM_STRIDE);
}
