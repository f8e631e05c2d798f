/* A volume history has corners, at which dy/dt jumps. Each back end ends a step
 * on each, and starts afresh from there. */
#pragma once

#include "kernels/integrators/defaults.h"
#include "library/solver/backend.h"

/* Times that differ by less than this share are taken to be the same. */
#define KF_SAME_TIME 1e-12

/* The corner that ends the present piece, or a stop on the way to it.
 *
 * Cold gas at rest takes very long steps, and the search for a delay ignores
 * steps that are suddenly far shorter. So before a far shorter piece, each stop
 * leaves a tenth as much time to the corner as the one before. */
static inline double kf_approach_corner(const kf_apparatus *a, double reached) {
  const double corner = a->times[a->piece];
  if (a->piece + 1 == a->points)
    return corner;
  const double start = a->piece ? fmax(a->times[a->piece - 1], 0) : 0;
  double left =
      fmax(a->times[a->piece + 1] - corner, 1e3 * KF_SAME_TIME * corner);
  double stop = corner;
  if (corner - start <= 10 * left)
    return corner;
  while (corner - left > reached + KF_SAME_TIME * corner) {
    stop = corner - left;
    left *= 10;
  }
  return stop;
}

/* Where the next step must end at the latest, which is `due` or before. */
static inline double kf_next_stop(const kf_ivp *ivp, double due) {
  const kf_apparatus *a = ivp->apparatus;
  const double stop =
      a && a->piece < a->points ? kf_approach_corner(a, ivp->reached) : due;
  return stop < due * (1 - KF_SAME_TIME) ? stop : due;
}

/* Whether the IVP has reached a corner, and goes on beyond it. */
static inline bool kf_is_at_corner(const kf_ivp *ivp) {
  return kf_next_stop(ivp, ivp->end) <= ivp->reached * (1 + KF_SAME_TIME) &&
         ivp->reached < ivp->end * (1 - KF_SAME_TIME);
}

static inline void kf_turn_corner(const kf_ivp *ivp) {
  ivp->apparatus->piece =
      kf_piece_at(ivp->apparatus, ivp->reached * (1 + KF_SAME_TIME), true);
}

/* Between its corners, an apparatus does nothing that a step could miss. */
static inline double kf_longest_step_in(const kf_problem *problem,
                                        const kf_ivp *ivp) {
  return problem->system.set_time && !ivp->apparatus
             ? KF_LONGEST_SHARE_OF_TIME * ivp->end
             : HUGE_VAL;
}
