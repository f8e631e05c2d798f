#include "studies/flame/strain.h"

#include "studies/flame/grid.h"
#include "studies/flame/measures.h"
#include "studies/flame/newton.h"

#include <math.h>

/* A flame that is less than this many K hotter than its inlets has gone out. */
#define LEAST_RISE 10.0

double kf_given_strain_rate(const kf_flame_task *task) {
  const kf_flame_problem *p = &task->problem;
  return (p->left.mass_flux / p->left.density +
          p->right.mass_flux / p->right.density) /
         task->width;
}

double kf_rise_over_inlets(const kf_flame_task *task,
                           const kf_flame_state *state) {
  return kf_T_at(task, state, kf_hottest_point(task, state)) -
         fmax(task->problem.left.T, task->problem.right.T);
}

static double flame_time(const kf_flame_task *task,
                         const kf_flame_state *state) {
  return kf_rise_over_inlets(task, state) < LEAST_RISE
             ? 0
             : 0.1 / (state->strain_factor * kf_given_strain_rate(task));
}

static bool regrid(kf_flame_task *task, kf_flame_state *state,
                   double mismatch) {
  return kf_regrid_between(task, state, 0, task->width, mismatch);
}

kf_relaxation kf_counterflow_relaxation(kf_guess guess) {
  return (kf_relaxation){flame_time, regrid, guess};
}

static void scale_flow(const kf_flame_task *task, kf_flame_state *state,
                       double strain_factor) {
  const double ratio = strain_factor / state->strain_factor;
  state->strain_factor = strain_factor;
  for (int j = 0; j < state->points; j++) {
    double *flow = kf_flow_at(task, state, j);
    flow[KF_MASS_FLUX] *= ratio;
    flow[KF_SPREAD_RATE] *= ratio;
    flow[KF_CURVATURE] *= ratio * ratio;
    flow[KF_STRAIN_FACTOR] = strain_factor;
  }
}

/* A sudden fall in T means that Newton's method has left the burning branch. */
static bool try_strain(kf_flame_task *task, kf_flame_state *state,
                       double strain_factor) {
  kf_flame_state trial = kf_copy_state(task, state);
  scale_flow(task, &trial, strain_factor);
  if (trial.points == task->coarse_points)
    regrid(task, &trial, 1.5);
  kf_prepare_system(task, &trial);
  if (kf_iterate(task, &trial, 0, KF_ROUGH_RTOL / 10) < 0 ||
      kf_rise_over_inlets(task, &trial) <
          fmax(LEAST_RISE, 0.85 * kf_rise_over_inlets(task, state)))
    return false;
  *state = trial;
  return true;
}

bool kf_raise_strain(kf_flame_task *task, kf_flame_state *state,
                     double wanted) {
  const double longest = 1.6;
  const double shortest = 1.02;
  double ratio = longest;
  for (int i = 0; i < 200 && ratio > shortest && !task->stopped; i++) {
    if (state->strain_factor >= wanted)
      return true;
    const bool raised =
        try_strain(task, state, fmin(wanted, ratio * state->strain_factor));
    ratio = fmin(longest, pow(ratio, raised ? 1.2 : 0.5));
  }
  return false;
}

/* Solves for the strain factor at which the anchor has this T. Unlike the
 * strain, T changes steadily through the turning point. */
static bool hold_anchor_at(kf_flame_task *task, kf_flame_state *state, double T,
                           double *strain_factor) {
  state->anchor_T = T;
  if (!kf_solve_steady(task, state))
    return false;
  *strain_factor = kf_flow_at(task, state, 0)[KF_STRAIN_FACTOR];
  state->strain_factor = *strain_factor;
  return true;
}

static bool locate_turning_point(kf_flame_task *task, kf_flame_state *state,
                                 double *results) {
  enum { MOST_MOVES = 40 };
  const double spacing = 0.01 * kf_rise_over_inlets(task, state);
  for (int move = 0; move < MOST_MOVES; move++) {
    state->anchor = kf_hottest_point(task, state);
    const double middle = kf_T_at(task, state, state->anchor);
    const double T[3] = {middle + spacing, middle, middle - spacing};
    double factors[3];
    double top = 0;
    for (int i = 0; i < 3; i++)
      if (!hold_anchor_at(task, state, T[i], factors + i))
        return false;
    if (!isnan(kf_top_of_parabola(T, factors, &top)) &&
        fabs(top - middle) < spacing)
      return hold_anchor_at(task, state, top, results);
    const double towards = factors[2] > factors[0] ? -1.5 : 1.5;
    if (!hold_anchor_at(task, state, middle + towards * spacing, results) ||
        flame_time(task, state) == 0)
      return false;
  }
  return false;
}

/* If a finer grid moves the flame too far for Newton's method, it is found
 * again at a lower strain. */
bool kf_find_turning_point(kf_flame_task *task, kf_flame_state *state,
                           double *results) {
  if (locate_turning_point(task, state, results))
    return true;
  state->anchor = -1;
  scale_flow(task, state, 0.7 * state->strain_factor);
  if (!kf_settle_on_grid(task, flame_time, state))
    return false;
  kf_raise_strain(task, state, HUGE_VAL);
  return locate_turning_point(task, state, results);
}
