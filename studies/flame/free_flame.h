/* The freely propagating premixed flame. */
#pragma once

#include "studies/flame/task.h"

/* `neighbour` is the coarse state of a similar flame, or NULL. Returns the
 * outcome, and if the flame burns fills the rest of the answer. */
kf_flame_outcome kf_solve_free_flame(kf_flame_task *task,
                                     const kf_flame_state *neighbour,
                                     kf_flame_answer *answer);
