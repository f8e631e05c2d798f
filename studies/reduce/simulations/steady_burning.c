#include "studies/reduce/simulations/steady_burning.h"

#include <math.h>

static void free_flame(void *flame) { kf_flame_free(flame); }

static bool make_flame(const kf_simulation_call *s, kf_flame **flame) {
  if (kf_flame_create(s->candidate->model, s->candidate->mechanism,
                      &s->simulation->flame, flame, s->error) != KF_OK)
    return false;
  kf_arena_defer(s->arena, free_flame, *flame);
  return true;
}

/* Each flame starts afresh, so that its speed does not depend on which others
 * were solved before it. */
static bool solve_flame(const kf_simulation_call *s, kf_flame *flame,
                        const kf_point *point, double *speed) {
  double *y = KF_NEW(s->arena, double, kf_candidate_size(s));
  const kf_flame_conditions conditions = {sizeof conditions, .inlet = y,
                                          .from_scratch = 1};
  kf_flame_result result = KF_INIT(kf_flame_result);
  kf_candidate_state(s, point, y);
  const kf_status status =
      kf_flame_solve(flame, &conditions, &result, s->error);
  if (status == KF_OK && result.outcome == KF_FLAME_BURNS)
    *speed = result.speed;
  return kf_is_outcome_of_solve(status);
}

/* A solve that fails is slow to do so. */
static bool is_rejected(const kf_simulation_call *s, const double *values,
                        int done) {
  return s->candidate->is_trial && done && isnan(values[done - 1]);
}

static bool predict_speeds(const kf_simulation_call *s, kf_points points,
                           double *speeds) {
  kf_flame *flame = NULL;
  bool done = make_flame(s, &flame);
  for (int i = 0; done && i < points.count && !is_rejected(s, speeds, i); i++)
    done = solve_flame(s, flame, points.items[i], &speeds[i]);
  return done;
}

static bool trace_flame(const kf_simulation_call *s, const kf_point *point,
                        kf_observer observer) {
  const int species = kf_candidate_size(s) - 1;
  const double *W = kf_model_molar_masses(s->candidate->model);
  double *y = KF_NEW(s->arena, double, species + 1);
  kf_flame_profile profile = KF_INIT(kf_flame_profile);
  kf_flame *flame = NULL;
  double speed = 0;
  if (!make_flame(s, &flame) || !solve_flame(s, flame, point, &speed) ||
      kf_flame_get_profile(flame, &profile, s->error) != KF_OK)
    return false;
  for (int k = 0; k < profile.points; k++) {
    y[0] = profile.T[k];
    for (int i = 0; i < species; i++)
      y[1 + i] = profile.density[k] * profile.Y[k * species + i] / W[i];
    observer.observe(observer.data, y);
  }
  return true;
}

const kf_simulation_kind kf_flame_simulation = {predict_speeds,
                                                kf_compare_ratio,
                                                trace_flame,
                                                .errors_per_target = 1,
                                                .no_result =
                                                    "has no flame speed",
                                                .lattice = {2, 2, 3},
                                                .checks = 32,
                                                .edge_points = 5,
                                                .needs_transport = true,
                                                .label = "Flame speed (m/s)"};

static bool predict_blow_outs(const kf_simulation_call *s, kf_points points,
                              double *times) {
  static const double shorter_than_any = 1e-9; /* s */
  double *feed = KF_NEW(s->arena, double, kf_candidate_size(s));
  double blow_out = 0;
  const kf_steady steady = {sizeof steady, .feed = feed,
                            .residence_times = &shorter_than_any, .count = 1,
                            .blow_out = &blow_out};
  kf_solver *solver = NULL;
  if (!kf_solver_of_candidate(s, "petsc", &solver))
    return false;
  for (int i = 0; i < points.count && !is_rejected(s, times, i); i++) {
    kf_candidate_state(s, points.items[i], feed);
    const kf_status status = kf_solver_steady(solver, &steady, s->error);
    if (!kf_is_outcome_of_solve(status))
      return false;
    if (status == KF_OK && blow_out > 0 && isfinite(blow_out))
      times[i] = blow_out;
  }
  return true;
}

static void pass_on(void *data, size_t index, const double *y, int stable) {
  const kf_observer *observer = data;
  (void)index;
  (void)stable;
  observer->observe(observer->data, y);
}

static bool trace_stirred(const kf_simulation_call *s, const kf_point *point,
                          kf_observer observer) {
  const double blow_out = point->expected[0];
  const double times[] = {1.001 * blow_out, 1.2 * blow_out, 3 * blow_out,
                          1000 * blow_out};
  const kf_steady steady = {sizeof steady,
                            .feed = point->y,
                            .residence_times = times,
                            .count = KF_COUNT(times),
                            .observe = pass_on,
                            .data = &observer};
  kf_solver *solver = NULL;
  observer.observe(observer.data, point->y);
  return kf_solver_of_candidate(s, "petsc", &solver) &&
         kf_is_outcome_of_solve(kf_solver_steady(solver, &steady, s->error));
}

const kf_simulation_kind kf_blow_out_simulation = {
    predict_blow_outs,
    kf_compare_ratio,
    trace_stirred,
    .errors_per_target = 1,
    .no_result = "has no blow-out",
    .lattice = {2, 2, 3},
    .checks = 32,
    .edge_points = 5,
    .label = "Residence time at blow-out (s)",
    .is_logarithmic = true};
