/* Starts, counts and ends the steps of the cell in one lane. */
#pragma once

#include "step_control.h"

/* A cell's passage through a lane. */
typedef struct kf_passage {
  kf_scalar end, atol;
  kf_scalar step; /* in: the first to try, or 0; out: the next */
  long long attempts, steps;
} kf_passage;

/* A clock whose lanes are all at their ends. */
KF_INLINE kf_clock kf_idle_clock(void) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_clock clock = {zero, zero, zero, zero, zero, zero, zero, zero, zero};
  return clock;
}

KF_INLINE void kf_start_passage(kf_stepper *s, kf_clock *clock, int lane,
                                kf_passage *passage) {
  const kf_scalar zero = (kf_scalar)KF_C(0);
  passage->attempts = passage->steps = 0;
  KF_LANE(s->atol, lane) = passage->atol;
  KF_LANE(s->reacted, lane) = zero;
  KF_LANE(s->sources, lane) = zero;
  KF_LANE(s->jacobians, lane) = zero;
  KF_LANE(clock->t, lane) = zero;
  KF_LANE(clock->carry, lane) = zero;
  KF_LANE(clock->end, lane) = passage->end;
  KF_LANE(clock->h, lane) = passage->step;
  KF_LANE(clock->rejections, lane) = zero;
  KF_LANE(clock->suited, lane) = zero;
  KF_LANE(clock->outruns, lane) = zero;
  KF_LANE(clock->handed_over, lane) = zero;
}

/* Counts a lane's attempt. Returns whether its passage is over and, if so, how.
 */
KF_INLINE bool kf_passage_ends(const kf_stepper *s, kf_clock *clock, int lane,
                               kf_passage *passage, int *outcome) {
  const kf_scalar zero = (kf_scalar)KF_C(0);
  const kf_scalar failure = KF_LANE(clock->failure, lane);
  passage->attempts++;
  passage->steps += !(zero < KF_LANE(clock->rejections, lane));
  passage->step = KF_LANE(clock->h, lane);
  *outcome = KF_DONE;
  if (!(KF_LANE(clock->t, lane) < passage->end))
    return true;
  if (zero < failure) {
    /* A user's scalar type need not convert to an integer. */
    while ((kf_scalar)(kf_real)*outcome < failure)
      ++*outcome;
  } else if (passage->attempts >= s->settings->max_steps) {
    *outcome = KF_TOO_MANY_STEPS;
  }
  return *outcome != KF_DONE;
}
