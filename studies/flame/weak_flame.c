#include "studies/flame/weak_flame.h"

#include "studies/flame/domain.h"
#include "studies/flame/gas.h"
#include "studies/flame/grid.h"
#include "studies/flame/guess.h"

#include <math.h>

#define HOT_FLAME 1800.0 /* K */

/* Stages are in the logarithm of the factor on the heat. */
#define LONGEST_STAGE 0.12
#define SHORTEST_STAGE 0.002

typedef struct approach {
  kf_flame_task *task;
  double rise; /* of the true flame's T */
  double log_factor;
  double sensitivity; /* of the mass flux's logarithm to that */
} approach;

static void multiply_heat(const approach *a, double log_factor) {
  const kf_flame_problem *p = &a->task->problem;
  kf_multiply_heat(a->task, exp(log_factor));
  a->task->burnt[p->species] = p->left.T + exp(log_factor) * a->rise;
}

/* A cooler flame is slower and thicker by one factor. */
static kf_flame_state predict(const approach *a, const kf_flame_state *state,
                              double stage) {
  const kf_flame_task *task = a->task;
  const double T0 = task->problem.left.T;
  const double slowing = exp(-a->sensitivity * stage);
  kf_flame_state s = kf_copy_state(task, state);
  for (int j = 0; j < s.points; j++) {
    double *flow = kf_flow_at(task, &s, j);
    s.x[j] /= slowing;
    flow[KF_MASS_FLUX] *= slowing;
    flow[KF_TEMPERATURE] = T0 + (flow[KF_TEMPERATURE] - T0) * exp(-stage);
  }
  kf_place_anchor(task, &s);
  return s;
}

static bool cool(approach *a, kf_flame_state *state, double stage) {
  multiply_heat(a, a->log_factor - stage);
  kf_flame_state cooler = predict(a, state, stage);
  if (!kf_relax(a->task, kf_free_relaxation(KF_GOOD_GUESS), &cooler))
    return false;
  a->sensitivity = fmax(0, log(kf_mass_flux_of(a->task, state) /
                               kf_mass_flux_of(a->task, &cooler)) /
                               stage);
  a->log_factor -= stage;
  *state = cooler;
  return true;
}

static kf_flame_outcome cool_in_stages(approach *a, kf_flame_state *state) {
  double stage = LONGEST_STAGE;
  while (a->log_factor > 0) {
    /* No stage should slow the flame by more than a factor of e. */
    stage = fmin(fmin(stage, a->log_factor), 1 / a->sensitivity);
    const bool cooled = cool(a, state, stage);
    if (kf_speed_of(a->task, state) < KF_SLOWEST_FLAME / 2)
      return KF_NO_FLAME;
    if (!cooled && stage < SHORTEST_STAGE)
      return KF_FLAME_NOT_CONVERGED;
    stage = fmin(LONGEST_STAGE, cooled ? 1.5 * stage : stage / 3);
  }
  return KF_FLAME_BURNS;
}

kf_flame_outcome kf_approach_weak_flame(kf_flame_task *task,
                                        kf_flame_state *state) {
  const kf_flame_problem *p = &task->problem;
  const double usual_speed = 0.5; /* m/s */
  approach a = {
      .task = task, .rise = kf_burnt_T(task) - p->left.T, .sensitivity = 4};
  a.log_factor =
      fmax(LONGEST_STAGE, log(fmax(HOT_FLAME - p->left.T, a.rise) / a.rise));
  multiply_heat(&a, a.log_factor);
  *state = kf_guess_flame(task, usual_speed * p->left.density);
  const kf_flame_outcome outcome =
      kf_relax(task, kf_free_relaxation(KF_ROUGH_GUESS), state)
          ? cool_in_stages(&a, state)
          : KF_FLAME_NOT_CONVERGED;
  multiply_heat(&a, 0);
  return outcome;
}
