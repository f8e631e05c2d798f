/* The sensitivities of a free flame's speed, from one solve with the transposed
 * Jacobian. */
#pragma once

#include "studies/flame/task.h"

/* Gives d ln speed / d ln k for each reaction, or fills the task's error. */
bool kf_find_flame_sensitivities(kf_flame_task *task,
                                 const kf_flame_state *state,
                                 double *sensitivities);
