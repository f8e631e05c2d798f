/* The diffusion flame between opposed jets, and its extinction. */
#pragma once

#include "studies/flame/task.h"

/* Both are as kf_solve_free_flame. */
kf_flame_outcome kf_solve_counterflow(kf_flame_task *task,
                                      const kf_flame_state *neighbour,
                                      kf_flame_answer *answer);
kf_flame_outcome kf_solve_extinction(kf_flame_task *task,
                                     const kf_flame_state *neighbour,
                                     kf_flame_answer *answer);
