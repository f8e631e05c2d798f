/* Tells from T alone whether an ignition comes in stages, as a large fuel's
 * does: a cool flame, a lull in the heat release, and then the hot ignition. */
#pragma once

#include "kernels/cell/step_window.h"

/* Hydrogen peroxide ends a lull below this. In hotter gas, a dip in the heat
 * release only parts the burning of the fuel from that of its CO. */
#define KF_HOTTEST_LULL 1100

/* In kelvin. A stage that heats the gas by less is no cool flame. */
#define KF_WEAKEST_STAGE 2

/* Its temperatures leave out the heating by compression. */
typedef struct kf_stages {
  double by_compression; /* that heating, which the caller keeps up to date */
  double first_T, noise;
  double t, T;    /* the last point that was kept */
  double fastest; /* dT/dt, in this stage */

  /* The slowest point of a lull that no later stage has ended yet. */
  bool in_lull;
  double slowest, lull_t, lull_T;

  double last_lull; /* the time of the last that one has ended, or -1 */

  /* The fastest heating of this stage, or else of the first one. */
  kf_window steepest;
  bool has_first_stage;
} kf_stages;

KF_INLINE kf_stages kf_start_stages(double T, double rtol) {
  kf_stages s;
  s.first_T = s.T = T;
  s.noise = fmin(100 * rtol, 0.01) * T;
  s.by_compression = s.t = s.fastest = s.slowest = s.lull_t = s.lull_T = 0;
  s.in_lull = s.has_first_stage = false;
  s.last_lull = -1;
  s.steepest = kf_start_window(T);
  return s;
}

/* A later stage releases heat faster than the lull did, and more of it than all
 * that went before. */
KF_INLINE bool kf_ends_lull(const kf_stages *s, double T, double rate) {
  return rate > 2 * s->slowest && T - s->lull_T > s->lull_T - s->first_T;
}

KF_INLINE bool kf_is_cool(const kf_stages *s) {
  return s->T + s->by_compression < KF_HOTTEST_LULL;
}

/* Until the gas first warms, the stages count from its lowest T, since a wall
 * may cool it by more than a cool flame heats it. */
KF_INLINE void kf_follow_cooling(kf_stages *s, double t, double T) {
  if (s->fastest > 0 || s->last_lull >= 0 || !(s->T - T > s->noise))
    return;
  s->t = s->steepest.recent.t[0] = t;
  s->first_T = s->T = s->steepest.recent.value[0] = T;
}

KF_KERNEL void kf_follow_stages(kf_stages *s, double t, double gas_T) {
  const double T = gas_T - s->by_compression;
  kf_follow_cooling(s, t, T);
  const double least = fmax(s->noise, KF_SHARE_OF_BURST * (T - s->first_T));
  if (!(T - s->T > least && t > s->t))
    return;
  const double rate = (T - s->T) / (t - s->t);
  const bool slower = s->in_lull ? rate < s->slowest : rate < s->fastest / 2;
  if (slower && kf_is_cool(s)) {
    s->in_lull = true;
    s->slowest = rate;
    s->lull_t = t;
    s->lull_T = T;
  } else if (s->in_lull && kf_ends_lull(s, T, rate)) {
    s->in_lull = false;
    s->last_lull = s->lull_t;
    s->fastest = 0;
    s->has_first_stage |= s->lull_T - s->first_T > KF_WEAKEST_STAGE;
  }
  if (!s->has_first_stage)
    kf_add_to_window(&s->steepest, t, T, !s->in_lull && rate > s->fastest);
  s->fastest = fmax(s->fastest, rate);
  s->t = t;
  s->T = T;
}

KF_INLINE bool kf_no_stage_can_follow(const kf_stages *s) {
  return !s->in_lull && !kf_is_cool(s);
}

/* When the first of several stages heated the gas fastest, or else -1. Heating
 * that was fastest at the very start is no stage. */
KF_INLINE double kf_first_stage_delay(const kf_stages *s) {
  return s->has_first_stage && kf_best_in(&s->steepest) > 1
             ? kf_locate_maximum(&s->steepest, KF_STEEPEST)
             : -1;
}
