/* A volume history has corners, at which dy/dt jumps. Each back end ends a step
 * on each, and starts afresh from there. */
#pragma once

#include "kernels/integrators/defaults.h"
#include "library/solver/backend.h"

/* Times that differ by less than this share are taken to be the same. */
#define KF_SAME_TIME 1e-12

/* The next corner, or `due` if none comes before it. */
static inline double kf_next_stop(const kf_ivp *ivp, double due) {
  const kf_apparatus *a = ivp->apparatus;
  return a && a->piece < a->points &&
                 a->times[a->piece] < due * (1 - KF_SAME_TIME)
             ? a->times[a->piece]
             : due;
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
