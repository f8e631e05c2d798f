#include "studies/reduce/simulations/closed_reactor.h"

#include <math.h>

bool kf_predict_delays(const kf_simulation_call *s, kf_points points,
                       double *delays) {
  const kf_point_cells cells = kf_make_cells(s, points);
  const kf_sweep sweep = {sizeof sweep, .count = cells.count, .states = cells.y,
                          .delays = delays};
  kf_solver *solver = NULL;
  if (!kf_solver_of_candidate(s, NULL, &solver) ||
      !kf_is_outcome_of_solve(
          kf_solver_sweep(solver, &s->simulation->run, &sweep, s->error)))
    return false;
  for (int i = 0; i < points.count; i++)
    delays[i] = delays[i] > 0 ? delays[i] : (double)NAN;
  return true;
}

kf_run kf_run_until(const kf_simulation *simulation, double end) {
  kf_run run = simulation->run;
  run.rise = 0;
  run.peak = run.steepest = run.half_peak = run.extrapolated = NULL;
  run.samples = 0;
  run.end = fmin(end, run.end);
  return run;
}

static void pass_on(void *data, double t, const double *y) {
  const kf_observer *observer = data;
  (void)t;
  observer->observe(observer->data, y);
}

bool kf_trace_until(const kf_simulation_call *s, const kf_point *point,
                    double end, kf_observer observer) {
  double *y = KF_NEW(s->arena, double, kf_candidate_size(s));
  kf_run run = kf_run_until(s->simulation, end);
  kf_solver *solver = NULL;
  run.observe = pass_on;
  run.data = &observer;
  kf_candidate_state(s, point, y);
  return kf_solver_of_candidate(s, NULL, &solver) &&
         kf_is_outcome_of_solve(kf_solver_integrate(solver, y, &run, s->error));
}

static bool trace_ignition(const kf_simulation_call *s, const kf_point *point,
                           kf_observer observer) {
  return kf_trace_until(s, point, point->expected[0], observer);
}

const kf_simulation_kind kf_ignition_simulation = {
    kf_predict_delays,
    kf_compare_ratio,
    trace_ignition,
    .errors_per_target = 1,
    .no_result = "does not ignite",
    .lattice = {5, 3, 2},
    .checks = 300,
    .edge_points = 17,
    .label = "Ignition delay (s)",
    .is_logarithmic = true,
    .is_arrhenius = true};
