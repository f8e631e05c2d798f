/* The premixed flame on a cooled, porous burner. */
#pragma once

#include "studies/flame/task.h"

/* As kf_solve_free_flame. The neighbour, and the answer's coarse state, are
 * free flames. */
kf_flame_outcome kf_solve_burner_flame(kf_flame_task *task,
                                       const kf_flame_state *neighbour,
                                       kf_flame_answer *answer);
