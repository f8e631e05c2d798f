/* The turning point of a counterflow flame's S-curve, at which the burning
 * branch meets the unstable middle one. The strain has a maximum there, but the
 * flame's T changes steadily. So T is held at an anchor, and the strain is an
 * unknown. */
#pragma once

#include "studies/flame/task.h"

/* A kf_grid_solver. From a flame near extinction, it finds the one with the
 * largest strain factor, which is its result. */
bool kf_find_turning_point(kf_flame_task *task, kf_flame_state *state,
                           double *results);
