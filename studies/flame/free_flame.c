#include "studies/flame/free_flame.h"

#include "studies/flame/domain.h"
#include "studies/flame/gas.h"
#include "studies/flame/grid.h"
#include "studies/flame/guess.h"
#include "studies/flame/measures.h"
#include "studies/flame/refine.h"
#include "studies/flame/weak_flame.h"

#include <math.h>
#include <string.h>

#define LEAST_RISE 50.0 /* K */

/* A flame that is cooler than this, in K, is reached from a hotter one. */
#define WEAK_FLAME 1400.0

/* The unburnt gas autoignites if it warms itself by this share of its T, within
 * this many times the time that it takes to cross the flame's thickness. */
#define SELF_HEATING 0.03
#define QUIET_FLAME_TIMES 50.0

static bool autoignites(const kf_flame_task *task, double thickness,
                        double speed) {
  const kf_inlet *inlet = &task->problem.left;
  const double time = QUIET_FLAME_TIMES * thickness / speed;
  return kf_time_to_warm(task, inlet->u, SELF_HEATING * inlet->T, time) < time;
}

static bool solve_on_grid(kf_flame_task *task, kf_flame_state *state,
                          double results[KF_JUDGED_RESULTS]) {
  const bool solved = kf_settle_on_grid(task, kf_premixed_flame_time, state);
  results[0] = kf_speed_of(task, state);
  return solved;
}

/* A guess may also settle as a cool flame, which leaves most of the fuel. */
static bool is_hot_flame(const kf_flame_task *task,
                         const kf_flame_state *state) {
  return 2 * kf_T_at(task, state, state->points - 1) >
         task->problem.left.T + kf_burnt_T(task);
}

/* From a steady flame on the coarse grid. */
static kf_flame_outcome finish(kf_flame_task *task, kf_flame_answer *answer) {
  double results[KF_JUDGED_RESULTS] = {0};
  kf_flame_state *state = &answer->coarse;
  if (autoignites(task, kf_thickness_of(task, state), kf_speed_of(task, state)))
    return KF_FLAME_AUTOIGNITES;
  if (!is_hot_flame(task, state) || !kf_settle_domain(task, state))
    return KF_FLAME_NOT_CONVERGED;
  /* The speed depends on how far away the inlet is. */
  if (task->domain_error >
      KF_MOST_DOMAIN_SHARE * task->tools->settings.tolerance)
    return KF_FLAME_AUTOIGNITES;
  if (!kf_refine(task, solve_on_grid, state, results, answer))
    return KF_FLAME_NOT_CONVERGED;
  answer->result.speed = results[0];
  return results[0] < KF_SLOWEST_FLAME ? KF_NO_FLAME : KF_FLAME_BURNS;
}

static kf_flame_outcome solve_from(kf_flame_task *task, kf_flame_state guess,
                                   kf_guess quality, kf_flame_answer *answer) {
  answer->coarse = guess;
  return kf_relax(task, kf_free_relaxation(quality), &answer->coarse)
             ? finish(task, answer)
             : KF_FLAME_NOT_CONVERGED;
}

static kf_flame_outcome solve_weak_flame(kf_flame_task *task,
                                         kf_flame_answer *answer) {
  const kf_flame_outcome outcome =
      kf_approach_weak_flame(task, &answer->coarse);
  return outcome == KF_FLAME_BURNS ? finish(task, answer) : outcome;
}

/* Each coarse grid gets both ways to a flame, the likelier first. */
static kf_flame_outcome solve_from_scratch(kf_flame_task *task,
                                           kf_flame_answer *answer) {
  const double mass_flux = kf_estimate_mass_flux(task);
  const bool is_weak = kf_burnt_T(task) < WEAK_FLAME;
  kf_flame_outcome outcome =
      mass_flux > 0 ? KF_FLAME_NOT_CONVERGED : KF_NO_FLAME;
  for (int i = 0; i < 2 * KF_COARSE_GRIDS &&
                  outcome == KF_FLAME_NOT_CONVERGED && !task->stopped;
       i++) {
    task->coarse_points = kf_coarse_points(i / 2);
    kf_reset_domain(task);
    const bool in_stages = i % 2 == 0 ? is_weak : !is_weak;
    outcome = in_stages ? solve_weak_flame(task, answer)
                        : solve_from(task, kf_guess_flame(task, mass_flux),
                                     KF_ROUGH_GUESS, answer);
    if (outcome == KF_FLAME_NOT_CONVERGED &&
        autoignites(task, KF_USUAL_THICKNESS * task->conductance / mass_flux,
                    mass_flux / task->problem.left.density))
      outcome = KF_FLAME_AUTOIGNITES;
  }
  return outcome;
}

kf_flame_outcome kf_solve_free_flame(kf_flame_task *task,
                                     const kf_flame_state *neighbour,
                                     kf_flame_answer *answer) {
  const kf_inlet *inlet = &task->problem.left;
  double *within = kf_new_gas(task);
  memcpy(task->burnt, inlet->u,
         (size_t)(task->problem.species + 1) * sizeof *task->burnt);
  if (!kf_burn_to_equilibrium(task, task->burnt))
    return KF_FLAME_NOT_CONVERGED;
  if (kf_burnt_T(task) < inlet->T + LEAST_RISE)
    return KF_NO_FLAME;
  kf_blend(task, inlet->u, task->burnt, KF_ANCHOR_SHARE, within);
  task->conductance = kf_conductance_of(task, within);
  task->coarse_points = kf_coarse_points(0);
  kf_reset_domain(task);
  const kf_flame_outcome outcome =
      neighbour ? solve_from(task, kf_guess_from(task, neighbour),
                             KF_GOOD_GUESS, answer)
                : KF_FLAME_NOT_CONVERGED;
  return outcome == KF_FLAME_NOT_CONVERGED ? solve_from_scratch(task, answer)
                                           : outcome;
}
