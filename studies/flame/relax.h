/* Finds a steady flame from a poor guess, by steps in pseudo-time. */
#pragma once

#include "studies/flame/task.h"

/* The time in which the gas crosses the flame, or 0 once it has gone out. */
typedef double kf_flame_timer(const kf_flame_task *task,
                              const kf_flame_state *state);

/* How near the state is to a solution. */
typedef enum kf_guess {
  KF_ROUGH_GUESS,
  KF_FAIR_GUESS, /* Newton's method is tried first */
  KF_GOOD_GUESS /* and only a few steps follow, since the caller has another way
                 */
} kf_guess;

/* What depends on the type of flame. */
typedef struct kf_relaxation {
  kf_flame_timer *flame_time;

  /* Moves the state to a better grid, and returns true, if its own is more than
   * `mismatch` times too coarse anywhere. NULL keeps the grid. */
  bool (*regrid)(kf_flame_task *task, kf_flame_state *state, double mismatch);

  kf_guess guess;
} kf_relaxation;

/* Returns whether the state has become a steady, burning flame. */
bool kf_relax(kf_flame_task *task, kf_relaxation how, kf_flame_state *state);

/* The same from a good guess, on the state's own grid, and as exactly as
 * kf_solve_steady. */
bool kf_settle_on_grid(kf_flame_task *task, kf_flame_timer *flame_time,
                       kf_flame_state *state);
