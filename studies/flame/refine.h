/* Halves a grid's cells until the results meet the tolerance, and extrapolates
 * them to an infinitely fine grid. */
#pragma once

#include "studies/flame/task.h"

enum { KF_JUDGED_RESULTS = 2 };

/* Solves the flame on the state's grid, and gives the results whose errors
 * count. Any that it leaves as 0 is ignored. */
typedef bool kf_grid_solver(kf_flame_task *task, kf_flame_state *state,
                            double results[KF_JUDGED_RESULTS]);

/* Starts from a solution on a coarse grid. Fills the answer's fine state, its
 * error and its points. */
bool kf_refine(kf_flame_task *task, kf_grid_solver *solve,
               kf_flame_state *coarse, double results[KF_JUDGED_RESULTS],
               kf_flame_answer *answer);
