/* Follows a counterflow flame as both its velocities are scaled. */
#pragma once

#include "studies/flame/relax.h"

/* The sum of the velocities that the user gave, over the width. */
double kf_given_strain_rate(const kf_flame_task *task);

/* About how many K the reactions add to the mixing layer, from its heat
 * release. The peak T would not tell, since one inlet may be hotter than the
 * flame. */
double kf_heating_of(kf_flame_task *task, const kf_flame_state *state);

/* With less than this, the flame is out. */
#define KF_LEAST_HEATING 10.0

kf_flame_timer kf_counterflow_flame_time;
kf_relaxation kf_counterflow_relaxation(kf_guess guess);

/* Whether a steady flame is on the unstable middle branch of the S-curve, to
 * which Newton's method may also converge. */
bool kf_is_on_middle_branch(kf_flame_task *task, const kf_flame_state *state);

/* Raises a steady flame's strain factor to `wanted`. If it returns false, the
 * state is the last flame before extinction. */
bool kf_raise_strain(kf_flame_task *task, kf_flame_state *state, double wanted);

/* Multiplies the flow, to give a guess at that strain factor. */
void kf_scale_flow(const kf_flame_task *task, kf_flame_state *state,
                   double strain_factor);
