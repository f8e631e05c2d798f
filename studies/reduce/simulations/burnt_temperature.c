/* The target burnt-temperature. */
#include "studies/reduce/simulations/burnt_gas.h"

/* It skips the first sample, at which the gas may still be burning. */
enum { FIRST = 1, T_SAMPLES = KF_SAMPLES - FIRST };

static bool sample_T_one_by_one(kf_sampled_reactor *h, kf_points points,
                                double *values) {
  const kf_simulation *simulation = h->s->simulation;
  for (int i = 0; i < points.count; i++, values += simulation->value_count) {
    *h = (kf_sampled_reactor){h->s, h->solver, points.items[i], h->y, 0, KF_OK};
    for (int k = 0; k < T_SAMPLES && h->status == KF_OK; k++) {
      kf_run_on(h, kf_run_to_sample(simulation, values[0], FIRST + k));
      values[1 + k] = h->status == KF_OK ? h->y[0] : (double)NAN;
    }
    if (!kf_is_outcome_of_solve(h->status))
      return false;
  }
  return true;
}

/* As cells, the points share the vector lanes. */
static bool sample_T_together(const kf_simulation_call *s, kf_solver *solver,
                              kf_points points, double *values) {
  const size_t width = (size_t)s->simulation->value_count;
  const kf_point_cells b = kf_make_cells(s, points);
  double *reached = KF_NEW(s->arena, double, points.count);
  for (int k = 0; k < T_SAMPLES; k++) {
    for (size_t i = 0; i < b.count; i++) {
      b.dt[i] =
          kf_run_to_sample(s->simulation, values[i * width], FIRST + k).end -
          reached[i];
      reached[i] += b.dt[i];
    }
    if (!kf_advance_cells(s, solver, &b))
      return false;
    for (size_t i = 0; i < b.count; i++)
      if (b.status[i] == KF_CELL_OK)
        values[i * width + 1 + (size_t)k] = b.y[i * b.size];
  }
  return true;
}

static bool predict_burnt_T(const kf_simulation_call *s, kf_points points,
                            double *values) {
  kf_sampled_reactor h = {s,
                          .y = KF_NEW(s->arena, double, kf_candidate_size(s))};
  return kf_fill_in_delays(s, points, values) &&
         kf_solver_of_candidate(s, NULL, &h.solver) &&
         (kf_run_has_apparatus(&s->simulation->run)
              ? sample_T_one_by_one(&h, points, values)
              : sample_T_together(s, h.solver, points, values));
}

/* The error counts against the whole rise in T. A wall or a piston may cool the
 * gas again, so the rise is at least that which marks an ignition. */
static void compare_burnt_T(const kf_simulation *simulation,
                            const kf_point *point, const double *values,
                            double *errors) {
  const double least = kf_run_has_apparatus(&simulation->run) ? 400 : 1;
  for (int k = 0; k < T_SAMPLES; k++)
    errors[k] = (values[1 + k] - point->expected[1 + k]) /
                fmax(fabs(point->expected[1 + k] - point->y[0]), least);
}

const kf_simulation_kind kf_burnt_T_simulation = {
    predict_burnt_T,
    compare_burnt_T,
    kf_trace_to_the_end,
    .errors_per_target = T_SAMPLES,
    .no_result = "does not ignite",
    .lattice = {2, 2, 2},
    .checks = 50,
    .edge_points = 5,
    .shown = T_SAMPLES,
    .label = "Final T (K)"};
