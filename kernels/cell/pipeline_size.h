/* The memory that pipeline.h needs, for any number of lanes. */
#pragma once

#include "kernels/cell/task.h"
#include "kernels/integrators/stepper.h"

/* Each stage has its own group of lanes. A single lane holds one cell at a
 * time, so one group serves all its stages. */
#define KF_GROUPS_FOR(width) ((width) > 1 ? KF_PIPELINE_STAGES : 1)

/* A cell is admitted only while every group has an empty lane. In float,
 * there are twice as many lanes. */
#define KF_TASKS_FOR(width)                                                    \
  ((width) > 1 ? KF_PIPELINE_STAGES * ((width)-1) + (width) + 1 : 1)

/* In lanes: what a group keeps between its steps. That is the forcing, y and
 * dy/dt, and radau7's last stages. */
KF_INLINE size_t kf_group_size(int unknowns) { return 7 * (size_t)unknowns; }

/* In scalars: a stepper's arrays, the groups, the tasks and one result. */
KF_INLINE size_t kf_pipeline_size(const kf_settings *settings, int unknowns,
                                  int width) {
  return (size_t)width *
             (kf_stepper_size(settings, unknowns) +
              (size_t)KF_GROUPS_FOR(width) * kf_group_size(unknowns)) +
         (size_t)KF_TASKS_FOR(width) * kf_task_size(unknowns) +
         (size_t)unknowns;
}
