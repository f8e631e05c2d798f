#include "studies/flame/counterflow.h"

#include "studies/flame/grid.h"
#include "studies/flame/lighting.h"
#include "studies/flame/measures.h"
#include "studies/flame/refine.h"
#include "studies/flame/strain.h"
#include "studies/flame/turning_point.h"

#include <math.h>

/* A flame that ends with less heating than this, in K, has faded away. With a
 * hot inlet there may be no turning point. */
#define FADED 50.0

static bool start_from(const kf_counterflow *c,
                       const kf_flame_state *neighbour) {
  kf_flame_task *task = c->task;
  kf_flame_state *state = &c->answer->coarse;
  *state = kf_copy_state(task, neighbour);
  for (int j = 0; j < state->points; j++)
    state->x[j] *= task->width / neighbour->x[state->points - 1];
  state->anchor = -1;
  state->strain_factor = 1;
  kf_guess_flow(task, state);
  return kf_relax(task, kf_counterflow_relaxation(KF_GOOD_GUESS), state) &&
         kf_counterflow_burns(c);
}

/* Near the turning point, a finer grid's flame may fall on the middle branch.
 */
static bool solve_on_grid(kf_flame_task *task, kf_flame_state *state,
                          double results[KF_JUDGED_RESULTS]) {
  if (!kf_settle_on_grid(task, kf_counterflow_flame_time, state) ||
      kf_heating_of(task, state) < KF_LEAST_HEATING ||
      kf_is_on_middle_branch(task, state))
    return false;
  kf_measure_heating(task, state, results);
  return true;
}

static bool refine_flame(const kf_counterflow *c) {
  double results[KF_JUDGED_RESULTS] = {0};
  kf_flame_answer *answer = c->answer;
  if (!kf_refine(c->task, solve_on_grid, &answer->coarse, results, answer))
    return false;
  answer->result.peak_temperature = results[0];
  answer->result.heat_release = results[1];
  answer->result.strain_rate = kf_given_strain_rate(c->task);
  return true;
}

/* From a coarse flame that is near extinction. */
static bool refine_extinction(const kf_counterflow *c) {
  double results[KF_JUDGED_RESULTS] = {0};
  kf_flame_answer *answer = c->answer;
  kf_flame_state start = kf_copy_state(c->task, &answer->coarse);
  if (!kf_refine(c->task, kf_find_turning_point, &start, results, answer))
    return false;
  answer->result.strain_rate = results[0] * kf_given_strain_rate(c->task);
  return true;
}

/* A coarse grid can misplace extinction, so one near the given strain is
 * refined before it is believed. If even the last grid holds no flame within
 * the tolerance of extinction, that counts as past it. */
static kf_flame_outcome try_flame(const kf_counterflow *c) {
  kf_flame_state *state = &c->answer->coarse;
  const kf_flame_outcome lit = kf_light_counterflow(c, 1);
  if (lit != KF_FLAME_BURNS)
    return lit;
  if (kf_raise_strain(c->task, state, 1) && refine_flame(c))
    return KF_FLAME_BURNS;
  kf_raise_strain(c->task, state, HUGE_VAL);
  if (state->strain_factor < 1 && kf_heating_of(c->task, state) < FADED)
    return KF_NO_FLAME;
  const kf_flame_result *found = &c->answer->result;
  if (!refine_extinction(c))
    return KF_FLAME_NOT_CONVERGED;
  const bool is_last =
      c->task->coarse_points == kf_coarse_points(KF_COARSE_GRIDS - 1);
  const double margin =
      is_last ? c->task->tools->settings.tolerance : found->error;
  return found->strain_rate * (1 - margin) < kf_given_strain_rate(c->task)
             ? KF_NO_FLAME
             : KF_FLAME_NOT_CONVERGED;
}

/* The given velocities set only a ratio, so the search starts from a thin
 * layer. */
static kf_flame_outcome try_extinction(const kf_counterflow *c) {
  kf_flame_state *state = &c->answer->coarse;
  const kf_flame_outcome lit =
      kf_light_counterflow(c, kf_thin_layer_factor(c->task));
  if (lit != KF_FLAME_BURNS)
    return lit;
  kf_raise_strain(c->task, state, HUGE_VAL);
  if (kf_heating_of(c->task, state) < FADED)
    return KF_FLAME_AUTOIGNITES;
  return refine_extinction(c) ? KF_FLAME_BURNS : KF_FLAME_NOT_CONVERGED;
}

static kf_flame_outcome
solve(kf_flame_task *task, const kf_flame_state *neighbour,
      kf_flame_outcome (*attempt)(const kf_counterflow *),
      kf_flame_answer *answer) {
  kf_counterflow c = {.task = task, .answer = answer};
  kf_flame_outcome outcome = KF_FLAME_NOT_CONVERGED;
  if (!kf_prepare_counterflow(&c))
    return KF_NO_FLAME;
  task->coarse_points = kf_coarse_points(0);
  if (neighbour && start_from(&c, neighbour) && refine_flame(&c))
    return KF_FLAME_BURNS;
  for (int i = 0; i < KF_COARSE_GRIDS && outcome == KF_FLAME_NOT_CONVERGED;
       i++) {
    task->coarse_points = kf_coarse_points(i);
    outcome = attempt(&c);
  }
  return outcome;
}

kf_flame_outcome kf_solve_counterflow(kf_flame_task *task,
                                      const kf_flame_state *neighbour,
                                      kf_flame_answer *answer) {
  return solve(task, neighbour, try_flame, answer);
}

kf_flame_outcome kf_solve_extinction(kf_flame_task *task,
                                     const kf_flame_state *neighbour,
                                     kf_flame_answer *answer) {
  (void)neighbour; /* most of the work is the way up to extinction */
  return solve(task, NULL, try_extinction, answer);
}
