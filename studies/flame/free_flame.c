#include "studies/flame/free_flame.h"

#include "studies/flame/gas.h"
#include "studies/flame/grid.h"
#include "studies/flame/measures.h"
#include "studies/flame/newton.h"
#include "studies/flame/refine.h"
#include "studies/flame/relax.h"

#include <math.h>

/* Without losses, any mixture that releases heat has some flame. One that is
 * slower than this, in m/s, would be many centimetres thick, and counts as
 * none. */
#define SLOWEST_FLAME 1e-4
#define LEAST_HEATING 50.0 /* K */

/* The domain: ahead of the anchor in preheat lengths, which are lambda over the
 * mass flux times cp, and behind it in thicknesses. */
#define UPSTREAM 10.0
#define DOWNSTREAM 100.0
enum { MOST_WIDENINGS = 2, WIDENING = 8 };

/* The unburnt gas autoignites if it warms itself by this share of its T, within
 * this many times the time that it takes to cross the flame's thickness. */
#define SELF_HEATING 0.005
#define QUIET_FLAME_TIMES 100.0

static double preheat_length(const kf_flame_task *task,
                             const kf_flame_state *state) {
  return task->conductance / kf_mass_flux_of(task, state);
}

static double speed_of(const kf_flame_task *task, const kf_flame_state *state) {
  return kf_mass_flux_of(task, state) / task->problem.left.density;
}

double kf_premixed_flame_time(const kf_flame_task *task,
                              const kf_flame_state *state) {
  return preheat_length(task, state) / speed_of(task, state);
}

static double flame_time(const kf_flame_task *task,
                         const kf_flame_state *state) {
  return speed_of(task, state) < SLOWEST_FLAME / 10
             ? 0
             : kf_premixed_flame_time(task, state);
}

static double burnt_T(const kf_flame_task *task) {
  return task->burnt[task->problem.species];
}

/* Ahead of the old domain, the gas tends to the unburnt state. */
static void move_to_grid(const kf_flame_task *task, kf_flame_state *state,
                         kf_flame_state moved) {
  kf_interpolate(task, state, &moved);
  for (int j = 0; moved.x[j] < state->x[0]; j++)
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
  const double ahead = UPSTREAM * preheat_length(task, state);
  const double behind = task->downstream * kf_thickness_of(task, state);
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

/* From the time in which gas that is mostly burnt finishes burning. It is 0 if
 * that is too long for any flame. */
static double estimate_mass_flux(const kf_flame_task *task) {
  const double burnt_share = 0.8;
  const kf_inlet *inlet = &task->problem.left;
  const double density = inlet->density * inlet->T / burnt_T(task);
  const double slowest = SLOWEST_FLAME / 10 * inlet->density;
  double *gas = kf_new_gas(task);
  kf_blend(task, inlet->u, task->burnt, burnt_share, gas);
  const double time = kf_time_to_warm(
      task, gas, 0.3 * (1 - burnt_share) * (burnt_T(task) - inlet->T),
      task->conductance * density / (slowest * slowest));
  return isnan(time) ? 0.3 * inlet->density
                     : 0.5 * sqrt(task->conductance * density / time);
}

/* A smooth step from the unburnt gas to the burnt. */
static kf_flame_state first_guess(const kf_flame_task *task, double mass_flux) {
  const double length = task->conductance / mass_flux;
  kf_flame_state s = kf_new_state(task, task->coarse_points);
  kf_cluster_points(&s, -UPSTREAM * length, 1 * length,
                    4 * task->downstream * length, 1 * length);
  for (int j = 0; j < s.points; j++) {
    kf_blend(task, task->problem.left.u, task->burnt,
             1 / (1 + exp(-s.x[j] / length)), kf_unknowns_at(task, &s, j));
    kf_flow_at(task, &s, j)[KF_MASS_FLUX] = mass_flux;
  }
  kf_place_anchor(task, &s);
  return s;
}

/* The neighbour's profiles, with their ends moved to this flame's. Its first
 * and last points stand for its unburnt and its equilibrium gas. */
static kf_flame_state guess_from(const kf_flame_task *task,
                                 const kf_flame_state *neighbour) {
  const int n = task->problem.species;
  const double *cold = kf_unknowns_at(task, neighbour, 0);
  const double *hot = kf_unknowns_at(task, neighbour, neighbour->points - 1);
  kf_flame_state s = kf_copy_state(task, neighbour);
  for (int j = 0; j < s.points; j++) {
    double *u = kf_unknowns_at(task, &s, j);
    const double share =
        fmax(0, fmin(1, (u[n] - cold[n]) / (hot[n] - cold[n])));
    for (int i = 0; i <= n; i++) {
      const double was = (1 - share) * cold[i] + share * hot[i];
      const double is =
          (1 - share) * task->problem.left.u[i] + share * task->burnt[i];
      u[i] = is < was && u[i] < was ? u[i] * is / was : u[i] + is - was;
    }
  }
  kf_place_anchor(task, &s);
  return s;
}

/* The last half of the domain should leave the burnt gas all but unchanged. */
static bool is_wide_enough(const kf_flame_task *task,
                           const kf_flame_state *state) {
  const int last = state->points - 1;
  kf_flame_state half_way = kf_new_state(task, 1);
  half_way.x[0] = (state->x[state->anchor] + state->x[last]) / 2;
  kf_interpolate(task, state, &half_way);
  return fabs(kf_T_at(task, &half_way, 0) / kf_T_at(task, state, last) - 1) <
         task->tools->settings.tolerance / 4;
}

static bool find_coarse_flame(kf_flame_task *task, bool is_near,
                              kf_flame_state *state) {
  if (!kf_relax(task, (kf_relaxation){flame_time, regrid, is_near}, state))
    return false;
  for (int i = 0; i < MOST_WIDENINGS && !is_wide_enough(task, state); i++) {
    task->downstream *= WIDENING;
    regrid(task, state, 0);
    if (!kf_relax(task, (kf_relaxation){flame_time, regrid, true}, state))
      return false;
  }
  return true;
}

static bool solve_on_grid(kf_flame_task *task, kf_flame_state *state,
                          double results[KF_JUDGED_RESULTS]) {
  const bool solved = kf_settle_on_grid(task, flame_time, state);
  results[0] = speed_of(task, state);
  return solved;
}

static bool solve_from(kf_flame_task *task, kf_flame_state guess, bool is_near,
                       kf_flame_answer *answer) {
  double results[KF_JUDGED_RESULTS] = {0};
  answer->coarse = guess;
  if (!find_coarse_flame(task, is_near, &answer->coarse) ||
      !kf_refine(task, solve_on_grid, &answer->coarse, results, answer))
    return false;
  answer->result.speed = results[0];
  return true;
}

static bool autoignites_within(const kf_flame_task *task, double time) {
  const kf_inlet *inlet = &task->problem.left;
  return kf_time_to_warm(task, inlet->u, SELF_HEATING * inlet->T, time) < time;
}

static kf_flame_outcome judge(const kf_flame_task *task,
                              const kf_flame_answer *answer) {
  const double speed = answer->result.speed;
  if (speed < SLOWEST_FLAME)
    return KF_NO_FLAME;
  return autoignites_within(task, QUIET_FLAME_TIMES *
                                      kf_thickness_of(task, &answer->fine) /
                                      speed)
             ? KF_FLAME_AUTOIGNITES
             : KF_FLAME_BURNS;
}

/* If a grid is too coarse to hold the flame, the next try has a finer one. */
static kf_flame_outcome solve_from_scratch(kf_flame_task *task,
                                           kf_flame_answer *answer) {
  const double mass_flux = estimate_mass_flux(task);
  const double density = task->problem.left.density;
  if (mass_flux == 0)
    return KF_NO_FLAME;
  const double time = task->conductance * density / (mass_flux * mass_flux);
  for (int i = 0; i < KF_COARSE_GRIDS && !task->stopped; i++) {
    task->coarse_points = kf_coarse_points(i);
    task->downstream = DOWNSTREAM;
    if (solve_from(task, first_guess(task, mass_flux), false, answer))
      return judge(task, answer);
    if (autoignites_within(task, QUIET_FLAME_TIMES * time))
      return KF_FLAME_AUTOIGNITES;
    if (i > 0 && flame_time(task, &answer->coarse) == 0)
      return KF_NO_FLAME;
  }
  return KF_FLAME_NOT_CONVERGED;
}

kf_flame_outcome kf_solve_free_flame(kf_flame_task *task,
                                     const kf_flame_state *neighbour,
                                     kf_flame_answer *answer) {
  const kf_inlet *inlet = &task->problem.left;
  double *within = kf_new_gas(task);
  kf_blend(task, inlet->u, inlet->u, 0, task->burnt);
  if (!kf_burn_to_equilibrium(task, task->burnt))
    return KF_FLAME_NOT_CONVERGED;
  if (burnt_T(task) < inlet->T + LEAST_HEATING)
    return KF_NO_FLAME;
  kf_blend(task, inlet->u, task->burnt, KF_ANCHOR_SHARE, within);
  task->conductance = kf_conductance_of(task, within);
  task->coarse_points = kf_coarse_points(0);
  task->downstream = DOWNSTREAM;
  if (neighbour && solve_from(task, guess_from(task, neighbour), true, answer))
    return judge(task, answer);
  return solve_from_scratch(task, answer);
}
