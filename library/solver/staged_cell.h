/* A cell on its way between a host's arrays and a GPU. The GPU compiles this
 * too. */
#pragma once

#include "kernels/cell/ignition_watcher.h"
#include "kernels/cell/task.h"

/* The fields of a kf_cell_task that cross. The cell's y follows, and then its
 * forcing if it has any. In a sweep, the start of its last try and its watcher
 * follow instead. */
typedef struct kf_staged_cell {
  size_t cell;
  double dt, step, energy, pressure;
  double first_T, sources, jacobians;
  long long attempts, steps;
  int outcome;
  unsigned char remedies;
  bool has_energy, energy_per_kg;
} kf_staged_cell;

/* What all the cells of one call share. */
typedef struct kf_device_job {
  kf_settings settings;
  kf_base base;
  int goal;
  bool seeks_maximum, has_forcing;
  kf_criterion criterion; /* if the goal is KF_DELAY */
  int size;               /* of y */
} kf_device_job;

KF_INLINE size_t kf_staged_bytes(const kf_device_job *job) {
  const size_t state = (size_t)job->size * sizeof(double);
  return sizeof(kf_staged_cell) + state +
         (job->goal == KF_DELAY ? state + sizeof(kf_watcher)
          : job->has_forcing    ? state
                                : 0);
}

KF_INLINE kf_staged_cell *kf_staged_at(const kf_device_job *job, void *chunk,
                                       size_t place) {
  return (kf_staged_cell *)(void *)((char *)chunk +
                                    place * kf_staged_bytes(job));
}

KF_INLINE double *kf_staged_state(kf_staged_cell *staged) {
  return (double *)(void *)(staged + 1);
}

KF_INLINE kf_watcher *kf_staged_watcher(const kf_device_job *job,
                                        kf_staged_cell *staged) {
  return (kf_watcher *)(void *)(kf_staged_state(staged) + 2 * job->size);
}

KF_INLINE void kf_stage_input(const kf_cell_task *task,
                              kf_staged_cell *staged) {
  staged->dt = task->dt;
  staged->step = task->step;
  staged->energy = task->energy;
  staged->pressure = task->pressure;
  staged->outcome = task->load_outcome;
  staged->has_energy = task->has_energy;
  staged->energy_per_kg = task->energy_per_kg;
}

KF_INLINE void kf_unstage_input(const kf_staged_cell *staged, size_t cell,
                                kf_cell_task *task) {
  const kf_staged_cell input = *staged;
  kf_reset_task(task, cell, input.dt);
  task->step = input.step;
  task->energy = input.energy;
  task->pressure = input.pressure;
  task->load_outcome = input.outcome;
  task->has_energy = input.has_energy;
  task->energy_per_kg = input.energy_per_kg;
}

KF_INLINE void kf_stage_result(const kf_cell_task *task, int outcome,
                               kf_staged_cell *staged) {
  staged->step = task->step;
  staged->energy = task->final_energy;
  staged->first_T = task->given.y[0];
  staged->sources = task->sources;
  staged->jacobians = task->jacobians;
  staged->attempts = task->attempts;
  staged->steps = task->steps;
  staged->outcome = outcome;
  staged->remedies = (unsigned char)task->remedies;
}

/* Leaves the task's arrays alone. */
KF_INLINE void kf_unstage_result(const kf_staged_cell *staged,
                                 kf_cell_task *task) {
  kf_reset_task(task, staged->cell, staged->dt);
  task->step = staged->step;
  task->final_energy = staged->energy;
  task->sources = staged->sources;
  task->jacobians = staged->jacobians;
  task->attempts = staged->attempts;
  task->steps = staged->steps;
  task->remedies = staged->remedies;
}
