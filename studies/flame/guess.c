#include "studies/flame/guess.h"

#include "studies/flame/domain.h"
#include "studies/flame/gas.h"
#include "studies/flame/grid.h"

#include <math.h>

/* From the time in which gas that is mostly burnt warms a little more. The
 * factors are those that served best over some hundreds of flames. */
double kf_estimate_mass_flux(const kf_flame_task *task) {
  const double burnt_share = 0.95;
  const kf_inlet *inlet = &task->problem.left;
  const double density = inlet->density * inlet->T / kf_burnt_T(task);
  const double slowest = KF_SLOWEST_FLAME / 100 * inlet->density;
  double *gas = kf_new_gas(task);
  kf_blend(task, inlet->u, task->burnt, burnt_share, gas);
  const double time = kf_time_to_warm(
      task, gas, 0.1 * (1 - burnt_share) * (kf_burnt_T(task) - inlet->T),
      task->conductance * density / (slowest * slowest));
  return isnan(time) ? 0.3 * inlet->density
                     : 1.5 * sqrt(task->conductance * density / time);
}

kf_flame_state kf_guess_flame(const kf_flame_task *task, double mass_flux) {
  const double length = task->conductance / mass_flux;
  kf_flame_state s = kf_new_state(task, task->coarse_points);
  kf_cluster_points(&s, -task->upstream * length, length,
                    KF_USUAL_THICKNESS * task->downstream * length, length);
  for (int j = 0; j < s.points; j++) {
    const double share = 1 / (1 + exp(-s.x[j] / length));
    kf_blend(task, task->problem.left.u, task->burnt, share,
             kf_unknowns_at(task, &s, j));
    kf_flow_at(task, &s, j)[KF_MASS_FLUX] = mass_flux;
  }
  kf_place_anchor(task, &s);
  return s;
}

/* The neighbour's first and last points stand for its unburnt and its burnt
 * gas. */
kf_flame_state kf_guess_from(const kf_flame_task *task,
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
