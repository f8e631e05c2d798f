/* A free flame's domain, which follows the flame's own lengths. */
#pragma once

#include "studies/flame/relax.h"

/* Without losses, any mixture that releases heat has some flame. One that is
 * slower than this, in m/s, is centimetres thick, and counts as none. */
#define KF_SLOWEST_FLAME 1e-3

/* A flame's thickness, in preheat lengths. */
#define KF_USUAL_THICKNESS 4.0

/* The most of the tolerance that the domain's error may take. */
#define KF_MOST_DOMAIN_SHARE 0.9

double kf_speed_of(const kf_flame_task *task, const kf_flame_state *state);

/* The time that the gas takes to cross a preheat length. */
double kf_premixed_flame_time(const kf_flame_task *task,
                              const kf_flame_state *state);

kf_relaxation kf_free_relaxation(kf_guess guess);

/* Sets the task's first domain. */
void kf_reset_domain(kf_flame_task *task);

/* Widens a steady flame's domain until its speed and the burnt gas's T have
 * settled, and sets task->domain_error. */
bool kf_settle_domain(kf_flame_task *task, kf_flame_state *state);
