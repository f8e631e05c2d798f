#include "studies/flame/domain.h"

#include "studies/flame/gas.h"
#include "studies/flame/grid.h"
#include "studies/flame/measures.h"
#include "studies/flame/newton.h"

#include <math.h>

enum { MOST_WIDENINGS = 2, WIDENING = 4 };

/* Most flames need no more for the default tolerance. */
void kf_reset_domain(kf_flame_task *task) {
  task->upstream = 25;
  task->downstream = 200;
}

static double preheat_length(const kf_flame_task *task,
                             const kf_flame_state *state) {
  return task->conductance / kf_mass_flux_of(task, state);
}

double kf_speed_of(const kf_flame_task *task, const kf_flame_state *state) {
  return kf_mass_flux_of(task, state) / task->problem.left.density;
}

double kf_premixed_flame_time(const kf_flame_task *task,
                              const kf_flame_state *state) {
  return preheat_length(task, state) / kf_speed_of(task, state);
}

static double flame_time(const kf_flame_task *task,
                         const kf_flame_state *state) {
  return kf_speed_of(task, state) < KF_SLOWEST_FLAME / 10
             ? 0
             : kf_premixed_flame_time(task, state);
}

/* Ahead of the old domain, the gas tends to the unburnt state. */
static void move_to_grid(const kf_flame_task *task, kf_flame_state *state,
                         kf_flame_state moved) {
  kf_interpolate(task, state, &moved);
  for (int j = 0; j < moved.points && moved.x[j] < state->x[0]; j++)
    kf_blend(task, task->problem.left.u, state->u,
             exp((moved.x[j] - state->x[0]) / preheat_length(task, state)),
             kf_unknowns_at(task, &moved, j));
  kf_place_anchor(task, &moved);
  *state = moved;
}

static bool is_within(double ratio, double factor) {
  return ratio < factor && ratio > 1 / factor;
}

static bool regrid(kf_flame_task *task, kf_flame_state *state,
                   double mismatch) {
  const double anchor = state->x[state->anchor];
  const double ahead = task->upstream * preheat_length(task, state);
  const double behind = task->downstream * kf_thickness_of(task, state);
  if (!(behind > 0)) /* the flame has gone out */
    return false;
  kf_flame_state moved = kf_new_state(task, task->coarse_points);
  kf_fit_grid(task, state, anchor - ahead, anchor + behind, moved.points,
              moved.x);
  if (moved.points == state->points &&
      kf_grid_mismatch(state, moved.x) < mismatch &&
      is_within((anchor - state->x[0]) / ahead, mismatch * mismatch) &&
      is_within((state->x[state->points - 1] - anchor) / behind,
                mismatch * mismatch))
    return false;
  move_to_grid(task, state, moved);
  return true;
}

kf_relaxation kf_free_relaxation(kf_guess guess) {
  return (kf_relaxation){flame_time, regrid, guess};
}

/* The same grid, with cells added at both ends to widen the domain. */
static kf_flame_state widened(const kf_flame_task *task,
                              const kf_flame_state *state, int added) {
  const int last = state->points - 1;
  const double anchor = state->x[state->anchor];
  kf_flame_state wide = kf_new_state(task, state->points + 2 * added);
  for (int j = 0; j <= last; j++)
    wide.x[added + j] = state->x[j];
  for (int i = 1; i <= added; i++) {
    const double factor = pow(WIDENING, (double)i / added);
    wide.x[added - i] = anchor + factor * (state->x[0] - anchor);
    wide.x[added + last + i] = anchor + factor * (state->x[last] - anchor);
  }
  kf_flame_state result = *state;
  move_to_grid(task, &result, wide);
  result.anchor = state->anchor + added;
  result.anchor_T = state->anchor_T;
  return result;
}

static double outlet_T(const kf_flame_task *task, const kf_flame_state *state) {
  return kf_T_at(task, state, state->points - 1);
}

/* Solves the flame again in a wider domain, and sets task->domain_error from
 * that. *T_change receives the relative change at the outlet. */
static bool measure_domain(kf_flame_task *task, kf_flame_state *state,
                           double *T_change) {
  if (!kf_settle_on_grid(task, flame_time, state))
    return false;
  kf_flame_state wide = widened(task, state, 4);
  /* Where radicals multiply in the unburnt gas, a wide cell has no solution. */
  if (!kf_solve_steady(task, &wide)) {
    wide = widened(task, state, 32);
    if (!kf_settle_on_grid(task, flame_time, &wide))
      return false;
  }
  task->domain_error =
      fabs(kf_speed_of(task, &wide) / kf_speed_of(task, state) - 1);
  *T_change = fabs(outlet_T(task, &wide) / outlet_T(task, state) - 1);
  return true;
}

/* If the unburnt gas reacts, a longer way to the flame only makes the error
 * grow. */
bool kf_settle_domain(kf_flame_task *task, kf_flame_state *state) {
  const double tolerance = task->tools->settings.tolerance;
  double T_change = 0;
  if (!measure_domain(task, state, &T_change))
    return false;
  for (int i = 0; i < MOST_WIDENINGS; i++) {
    const kf_flame_state narrow = *state;
    const double error = task->domain_error;
    const bool is_short = error > tolerance / 10;
    if (!is_short && T_change < tolerance / 3)
      break;
    task->upstream *= is_short ? WIDENING : 1;
    task->downstream *= WIDENING;
    regrid(task, state, 0);
    const bool solved =
        kf_relax(task, kf_free_relaxation(KF_FAIR_GUESS), state) &&
        measure_domain(task, state, &T_change);
    if (!solved && error > KF_MOST_DOMAIN_SHARE * tolerance)
      return false;
    if (!solved || task->domain_error > fmax(error, tolerance / 10)) {
      *state = narrow;
      task->domain_error = error;
      break;
    }
  }
  return true;
}
