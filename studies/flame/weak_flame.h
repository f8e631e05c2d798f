/* Reaches a weak free flame from a strong one.
 *
 * Near a limit, a guess may go out although a flame exists. So the heat of
 * every reaction is multiplied until the flame is hot, and is then brought back
 * in stages. */
#pragma once

#include "studies/flame/task.h"

/* The state becomes the steady flame on a coarse grid, if that burns. */
kf_flame_outcome kf_approach_weak_flame(kf_flame_task *task,
                                        kf_flame_state *state);
