#include "studies/flame/turning_point.h"

#include "studies/flame/measures.h"
#include "studies/flame/newton.h"
#include "studies/flame/strain.h"

#include <math.h>

enum { MOST_MOVES = 40 };

/* The anchor's T moves by about this share of the flame's heating. */
#define T_STEP 0.01

#define CLEAR_PEAK 200.0 /* K */

/* At the peak of T, or of the heat release if an inlet is about as hot. Returns
 * its T. */
static double place_anchor(kf_flame_task *task, kf_flame_state *state) {
  const double hotter_inlet = fmax(task->problem.left.T, task->problem.right.T);
  int peak = kf_hottest_point(task, state);
  if (kf_T_at(task, state, peak) < hotter_inlet + CLEAR_PEAK) {
    const double *heat_release = kf_properties_of(task, state)->heat_release;
    peak = 1;
    for (int j = 2; j < state->points - 1; j++)
      peak = heat_release[j] > heat_release[peak] ? j : peak;
  }
  state->anchor = peak;
  return kf_T_at(task, state, peak);
}

/* Solves for the strain factor at which the anchor has this T. */
static bool hold_anchor_at(kf_flame_task *task, kf_flame_state *state,
                           double T) {
  state->anchor_T = T;
  if (!kf_solve_steady(task, state))
    return false;
  state->strain_factor = kf_flow_at(task, state, 0)[KF_STRAIN_FACTOR];
  return state->strain_factor > 0;
}

/* Moves on until a parabola through three flames has its top between them. */
static bool locate_turning_point(kf_flame_task *task, kf_flame_state *state) {
  for (int move = 0; move < MOST_MOVES; move++) {
    const double middle = place_anchor(task, state);
    const double step = T_STEP * kf_heating_of(task, state);
    const double T[3] = {middle + step, middle, middle - step};
    double factors[3];
    double top = 0;
    for (int i = 0; i < 3; i++) {
      if (!hold_anchor_at(task, state, T[i]))
        return false;
      factors[i] = state->strain_factor;
    }
    if (!isnan(kf_top_of_parabola(T, factors, &top)) &&
        fabs(top - middle) < step)
      return hold_anchor_at(task, state, top);
    const double towards = factors[2] > factors[0] ? -1.5 : 1.5;
    if (!hold_anchor_at(task, state, middle + towards * step) ||
        kf_heating_of(task, state) < KF_LEAST_HEATING)
      return false;
  }
  return false;
}

/* A finer grid may move the flame too far for Newton's method. It is then found
 * again at a lower strain. */
static bool approach_again(kf_flame_task *task, kf_flame_state *state) {
  state->anchor = -1;
  kf_scale_flow(task, state, 0.7 * state->strain_factor);
  if (!kf_settle_on_grid(task, kf_counterflow_flame_time, state))
    return false;
  kf_raise_strain(task, state, HUGE_VAL);
  return locate_turning_point(task, state);
}

bool kf_find_turning_point(kf_flame_task *task, kf_flame_state *state,
                           double *results) {
  const bool found =
      locate_turning_point(task, state) || approach_again(task, state);
  results[0] = state->strain_factor;
  return found;
}
