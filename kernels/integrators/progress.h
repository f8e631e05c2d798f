/* Starts, counts and ends the steps of the cell in one lane. */
#pragma once

#include "kernels/integrators/step_control.h"

/* One try's progress in its lane. */
typedef struct kf_lane_progress {
  kf_scalar end, atol;
  kf_scalar step; /* in: the first to try, or 0; out: the next */
  long long attempts, steps;
  long long earlier_attempts; /* of the same try, by another method */
} kf_lane_progress;

/* A clock whose lanes are all at their ends. */
KF_INLINE kf_clock kf_idle_clock(void) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_clock clock = {zero, zero, zero, zero, zero, zero, zero, zero, zero};
  return clock;
}

KF_INLINE void kf_start_lane(kf_stepper *s, kf_clock *clock, int lane,
                             kf_lane_progress *progress) {
  const kf_scalar zero = (kf_scalar)KF_C(0);
  progress->attempts = progress->steps = progress->earlier_attempts = 0;
  KF_LANE(s->atol, lane) = progress->atol;
  KF_LANE(s->reacted, lane) = zero;
#if KF_HAS(RADAU7)
  KF_LANE(s->radau.last_h, lane) = zero;
#endif
  KF_LANE(s->sources, lane) = zero;
  KF_LANE(s->jacobians, lane) = zero;
  KF_LANE(clock->t, lane) = zero;
  KF_LANE(clock->carry, lane) = zero;
  KF_LANE(clock->end, lane) = progress->end;
  KF_LANE(clock->h, lane) = progress->step;
  KF_LANE(clock->rejections, lane) = zero;
  KF_LANE(clock->suited, lane) = zero;
  KF_LANE(clock->growth_rejections, lane) = zero;
  KF_LANE(clock->handed_over, lane) = zero;
}

/* Counts a lane's attempt. Returns whether its try is over and, if so,
 * how.
 */
KF_INLINE bool kf_count_attempt(const kf_stepper *s, kf_clock *clock, int lane,
                                kf_lane_progress *progress, int *outcome) {
  const kf_scalar zero = (kf_scalar)KF_C(0);
  const kf_scalar failure = KF_LANE(clock->failure, lane);
  progress->attempts++;
  progress->steps += !(zero < KF_LANE(clock->rejections, lane));
  progress->step = KF_LANE(clock->h, lane);
  *outcome = KF_DONE;
  if (!(KF_LANE(clock->t, lane) < progress->end))
    return true;
  if (zero < failure) {
    /* A user's scalar type need not convert to an integer. */
    while ((kf_scalar)(kf_real)*outcome < failure)
      ++*outcome;
  } else if (progress->earlier_attempts + progress->attempts >=
             s->settings->max_steps) {
    *outcome = KF_TOO_MANY_STEPS;
  }
  return *outcome != KF_DONE;
}
