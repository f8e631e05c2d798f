#include "studies/flame/strain.h"

#include "studies/flame/grid.h"
#include "studies/flame/measures.h"
#include "studies/flame/newton.h"

#include <math.h>

double kf_given_strain_rate(const kf_flame_task *task) {
  const kf_flame_problem *p = &task->problem;
  return (p->left.mass_flux / p->left.density +
          p->right.mass_flux / p->right.density) /
         task->width;
}

static double strain_rate_of(const kf_flame_task *task,
                             const kf_flame_state *state) {
  return state->strain_factor * kf_given_strain_rate(task);
}

double kf_heating_of(kf_flame_task *task, const kf_flame_state *state) {
  const double heat_release = kf_total_heat_release(task, state);
  const kf_flame_equations *e = task->system.equations;
  const int j = kf_hottest_point(task, state);
  const double mass_flux =
      sqrt(task->conductance * e->density[j] * strain_rate_of(task, state));
  return heat_release * KF_PER_MEGAJOULE / (2 * mass_flux * e->cp[j]);
}

/* A flame that goes out is followed on, since a hot inlet may light it again.
 */
double kf_counterflow_flame_time(const kf_flame_task *task,
                                 const kf_flame_state *state) {
  return 0.1 / strain_rate_of(task, state);
}

kf_relaxation kf_counterflow_relaxation(kf_guess guess) {
  return (kf_relaxation){kf_counterflow_flame_time, kf_regrid_in_width, guess};
}

void kf_scale_flow(const kf_flame_task *task, kf_flame_state *state,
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

/* Near the turning point, the heat release confirms it. A burning flame's goes
 * as the root of the strain or more slowly, and one on the middle branch
 * faster. */
bool kf_is_on_middle_branch(kf_flame_task *task, const kf_flame_state *state) {
  const double ratio = 0.95;
  const double margin = 1e-3; /* for Newton's error */
  if (!kf_is_saddle(task, state))
    return false;
  kf_flame_state gentler = kf_copy_state(task, state);
  kf_scale_flow(task, &gentler, ratio * state->strain_factor);
  return !kf_solve_steady(task, &gentler) ||
         kf_total_heat_release(task, &gentler) <
             (1 - margin) * sqrt(ratio) * kf_total_heat_release(task, state);
}

/* A step is refused if the heating falls below the first share, and its branch
 * is tested if the heating falls below the second. */
#define SUDDEN_FALL 0.6
#define NOTABLE_FALL 0.97

static bool try_strain(kf_flame_task *task, kf_flame_state *state,
                       double strain_factor) {
  kf_flame_state trial = kf_copy_state(task, state);
  kf_scale_flow(task, &trial, strain_factor);
  if (trial.points == task->coarse_points)
    kf_regrid_in_width(task, &trial, 1.5);
  kf_prepare_system(task, &trial);
  if (kf_iterate(task, &trial, 0, KF_ROUGH_RTOL / 10) < 0)
    return false;
  const double heating = kf_heating_of(task, &trial);
  const double share = heating / kf_heating_of(task, state);
  if (heating < KF_LEAST_HEATING || share < SUDDEN_FALL ||
      (share < NOTABLE_FALL && kf_is_on_middle_branch(task, &trial)))
    return false;
  *state = trial;
  return true;
}

bool kf_raise_strain(kf_flame_task *task, kf_flame_state *state,
                     double wanted) {
  const double longest = 1.6;
  const double shortest = 1.004;
  double ratio = longest;
  for (int i = 0; i < 300 && ratio > shortest && !task->stopped; i++) {
    if (state->strain_factor >= wanted)
      return true;
    const bool raised =
        try_strain(task, state, fmin(wanted, ratio * state->strain_factor));
    ratio = fmin(longest, pow(ratio, raised ? 1.2 : 0.5));
  }
  return false;
}
