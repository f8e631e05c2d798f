/* The memory that pipeline.h needs, for any number of lanes. */
#pragma once

#include "kernels/cell/task.h"
#include "kernels/integrators/stepper.h"

/* While one group of lanes is busy with first tries, a second takes explicit
 * steps and retries. A single lane holds one cell at a time, so needs no
 * second.
 */
#define KF_GROUPS_FOR(width) ((width) > 1 ? 2 : 1)

/* A cell is admitted only for an empty lane, and may first wait for others to
 * share its explicit step. */
#define KF_TASKS_FOR(width) (2 * (width)-1)

/* In lanes: a group's forcing, then its stepper's arrays. */
KF_INLINE size_t kf_group_size(const kf_settings *settings, int unknowns) {
  return (size_t)unknowns + kf_stepper_size(settings, unknowns);
}

/* In scalars: the groups, the tasks and one result. */
KF_INLINE size_t kf_pipeline_size(const kf_settings *settings, int unknowns,
                                  int width) {
  return (size_t)KF_GROUPS_FOR(width) * (size_t)width *
             kf_group_size(settings, unknowns) +
         (size_t)KF_TASKS_FOR(width) * kf_task_size(unknowns) +
         (size_t)unknowns;
}
