/* Follows a counterflow flame as both its velocities are scaled. */
#pragma once

#include "studies/flame/relax.h"

/* The sum of the velocities that the user gave, over the width. */
double kf_given_strain_rate(const kf_flame_task *task);

/* How far the flame's peak is above the hotter inlet. */
double kf_rise_over_inlets(const kf_flame_task *task,
                           const kf_flame_state *state);

kf_relaxation kf_counterflow_relaxation(kf_guess guess);

/* Raises a steady flame's strain factor to `wanted`. If it returns false, the
 * state is the last flame before extinction. */
bool kf_raise_strain(kf_flame_task *task, kf_flame_state *state, double wanted);

/* A kf_grid_solver. From a flame near extinction, it finds the one with the
 * largest strain factor, which is its result. */
bool kf_find_turning_point(kf_flame_task *task, kf_flame_state *state,
                           double *results);
