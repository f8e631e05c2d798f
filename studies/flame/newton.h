/* Newton's method for a flame on one grid, through the back end. */
#pragma once

#include "studies/flame/task.h"

/* Enough for a step in pseudo-time, or to choose a grid by. */
#define KF_ROUGH_RTOL 1e-2

/* Makes task->system ready for the state. Call it again if anything but the
 * unknowns changes. */
void kf_prepare_system(kf_flame_task *task, const kf_flame_state *state);
void kf_release_system(kf_flame_task *task);

/* For the prepared state, with dt as in kf_bvp_methods. Returns the number of
 * iterations, or -1 with the state unchanged. */
int kf_iterate(kf_flame_task *task, kf_flame_state *state, double dt,
               double rtol);

/* Prepares the state, and solves the steady equations well within the user's
 * tolerance. */
bool kf_solve_steady(kf_flame_task *task, kf_flame_state *state);

/* Whether a steady state has an odd number of real eigenvalues that grow. It
 * uses the approximate Jacobian, so may be wrong right at a turning point. */
bool kf_is_saddle(kf_flame_task *task, const kf_flame_state *state);

/* Fills the equations' tables of properties for the state. */
const kf_flame_equations *kf_properties_of(kf_flame_task *task,
                                           const kf_flame_state *state);
