/* Tells from T alone whether an ignition comes in stages, as a large fuel's
 * does: a cool flame, a lull in the heat release, and then the hot ignition. */
#pragma once

#include "kernels/lanes/dialect.h"

/* Hydrogen peroxide ends a lull below this. In hotter gas, a dip in the heat
 * release only parts the burning of the fuel from that of its CO. */
#define KF_HOTTEST_LULL 1100

typedef struct kf_stages {
  double first_T, noise;
  double t, T;    /* the last point that was kept */
  double fastest; /* dT/dt, in this stage */

  /* The slowest point of a lull that no later stage has ended yet. */
  bool in_lull;
  double slowest, lull_t, lull_T;

  double last_lull; /* the time of the last that one has ended, or -1 */
} kf_stages;

KF_INLINE kf_stages kf_start_stages(double T, double rtol) {
  kf_stages s;
  s.first_T = s.T = T;
  s.noise = fmin(100 * rtol, 0.01) * T;
  s.t = s.fastest = s.slowest = s.lull_t = s.lull_T = 0;
  s.in_lull = false;
  s.last_lull = -1;
  return s;
}

/* A later stage releases heat faster than the lull did, and more of it than all
 * that went before. */
KF_INLINE bool kf_ends_lull(const kf_stages *s, double T, double rate) {
  return rate > 2 * s->slowest && T - s->lull_T > s->lull_T - s->first_T;
}

KF_INLINE void kf_follow_stages(kf_stages *s, double t, double T) {
  if (!(T - s->T > s->noise && t > s->t))
    return;
  const double rate = (T - s->T) / (t - s->t);
  const bool slower = s->in_lull ? rate < s->slowest : rate < s->fastest / 2;
  if (slower && s->T < KF_HOTTEST_LULL) {
    s->in_lull = true;
    s->slowest = rate;
    s->lull_t = t;
    s->lull_T = T;
  } else if (s->in_lull && kf_ends_lull(s, T, rate)) {
    s->in_lull = false;
    s->last_lull = s->lull_t;
    s->fastest = 0;
  }
  s->fastest = fmax(s->fastest, rate);
  s->t = t;
  s->T = T;
}

KF_INLINE bool kf_no_stage_can_follow(const kf_stages *s) {
  return !s->in_lull && s->T >= KF_HOTTEST_LULL;
}
