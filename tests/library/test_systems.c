/* One set of checks for every back end, on problems with known answers.
 * Usage: test_systems TYPE [LINEAR_SOLVER] */
#include "check.h"

static const char *type, *linear_solver;

static kf_solver *solver_for(kf_system system, const char *const *settings) {
  kf_config *config = config_of(settings);
  kf_solver *solver = NULL;
  system.struct_size = sizeof system;
  assert_done(kf_config_set, config, "type", type);
  if (linear_solver)
    assert_done(kf_config_set, config, "linear-solver", linear_solver);
  assert_done(kf_solver_create_for_system, &system, config, &solver);
  kf_config_free(config);
  return solver;
}

static int robertson(void *data, const double *y, double *f) {
  f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
  f[2] = 3e7 * y[1] * y[1];
  f[1] = -f[0] - f[2];
  return 0;
}

static int robertson_jacobian(void *calls, const double *y, double *J) {
  const double columns[] = {
      -0.04,      0.04,       0,           1e4 * y[2], -1e4 * y[2] - 6e7 * y[1],
      6e7 * y[1], 1e4 * y[1], -1e4 * y[1], 0};
  memcpy(J, columns, sizeof columns);
  ++*(int *)calls;
  return 0;
}

/* The values at t = 40 are Hairer and Wanner's. */
static void robertsons_stiff_problem_is_solved(void **state) {
  for (int exact = 0; exact < 2; exact++) {
    int calls = 0;
    const kf_system system = {.size = 3,
                              .data = &calls,
                              .source = robertson,
                              .jacobian = exact ? robertson_jacobian : NULL};
    kf_solver *solver =
        solver_for(system, SETTINGS("rtol", "1e-9", "atol", "1e-16"));
    double y[] = {1, 0, 0};
    const kf_run run = {sizeof run, .end = 40};
    assert_done(kf_solver_integrate, solver, y, &run);
    assert_close(y[0], 0.7158270687, 1e-6);
    assert_close(y[1], 0.9185534765e-5, 1e-6);
    assert_close(y[2], 0.2841637457, 1e-6);
    /* Stability would hold an explicit method to over 30,000 steps. */
    assert_in_range(kf_solver_count(solver, KF_STEPS), 20, 10000);
    if (exact)
      assert_int_equal(kf_solver_count(solver, KF_JACOBIAN_EVALUATIONS), calls);
    kf_solver_free(solver);
  }
}

/* y' = y^2, so y = 1 / (1 - t) from y = 1. It fails above *limit, if given. */
static int runaway(void *limit, const double *y, double *f) {
  f[0] = y[0] * y[0];
  return limit && y[0] > *(double *)limit;
}

static int runaway_jacobian(void *data, const double *y, double *J) {
  J[0] = 2 * y[0];
  return 0;
}

static const kf_system runaway_system = {
    .size = 1, .source = runaway, .jacobian = runaway_jacobian};

static void check_sample(void *seen, double t, const double *y) {
  assert_within(t, 0.1 * (*(int *)seen)++, 1e-15);
  assert_close(y[0], 1 / (1 - t), 1e-6);
}

static void samples_and_the_delay_follow_the_closed_form(void **state) {
  kf_solver *solver = solver_for(runaway_system, SETTINGS("rtol", "1e-10"));
  const double rises[] = {3, 100, 0.6};
  const double delays[] = {0.75, -1, 0.375};
  for (int i = 0; i < COUNT(rises); i++) {
    int seen = 0;
    double delay = 0;
    double y = 1;
    const kf_run run = {sizeof run,     0.9, 9, check_sample, &seen, rises[i],
                        .delay = &delay};
    assert_done(kf_solver_integrate, solver, &y, &run);
    assert_int_equal(seen, 10);
    assert_close(delay, delays[i], 1e-6);
    assert_close(y, 10, 1e-6);
  }
  kf_solver_free(solver);
}

static double error_with(const char *key, const char *value) {
  kf_solver *solver = solver_for(runaway_system, SETTINGS(key, value));
  const kf_run run = {sizeof run, .end = 0.5};
  double y = 1;
  assert_done(kf_solver_integrate, solver, &y, &run);
  kf_solver_free(solver);
  return fabs(y - 2);
}

static void a_tighter_tolerance_gives_a_smaller_error(void **state) {
  assert_within(error_with("rtol", "1e-5"), 0, 1e-3);
  assert_within(error_with("rtol", "1e-10"), 0, 1e-7);
}

static void a_failure_keeps_the_state_and_the_solver_lives_on(void **state) {
  double limit = 3;
  kf_system system = runaway_system;
  system.data = &limit;
  kf_solver *solver = solver_for(system, SETTINGS("max-steps", "2000"));
  kf_run run = {sizeof run, .end = 0.9};
  kf_error error;
  double y = 1;
  assert_int_equal(kf_solver_integrate(solver, &y, &run, &error),
                   KF_SOLVE_FAILED);
  assert_non_null(strstr(error.message, "stopped at t = 0.66"));
  assert_within(y, 1, 0);
  run.end = 0.5;
  assert_done(kf_solver_integrate, solver, &y, &run);
  assert_close(y, 2, 1e-4);
  kf_solver_free(solver);
}

/* The pendulum, whose energy is constant. */
static int pendulum(void *data, const double *y, double *f) {
  f[0] = y[1];
  f[1] = -sin(y[0]);
  return 0;
}

static double swing(const char *step) {
  kf_solver *solver = solver_for((kf_system){.size = 2, .source = pendulum},
                                 SETTINGS("step", step, "atol", "1e-6"));
  const kf_run run = {sizeof run, .end = 1};
  double y[] = {1, 0};
  assert_done(kf_solver_integrate, solver, y, &run);
  assert_int_equal(kf_solver_count(solver, KF_STEPS),
                   lround(1 / strtod(step, NULL)));
  kf_solver_free(solver);
  return y[0];
}

static void fixed_steps_are_kept_and_rodas4_has_order_4(void **state) {
  if (strcmp(type, "cvodes") == 0)
    skip();
  const double coarse = swing("0.2");
  const double middle = swing("0.1");
  const double fine = swing("0.05");
  if (strcmp(type, "rodas4") == 0)
    assert_within(log2((coarse - middle) / (middle - fine)), 4, 0.2);
}

/* Cantera's delay, at rtol 1e-9 and atol 1e-28. */
static void a_reactors_system_resolves_a_slow_ignition(void **state) {
  const kf_model *model = load("h2.yaml", NULL);
  kf_reactor *reactor = NULL;
  double y[11] = {750};
  double delay = 0;
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  const double fuel = 1e3 / (KF_GAS_CONSTANT * y[0] * 3.38);
  y[1 + kf_model_species_index(model, "H2")] = fuel;
  y[1 + kf_model_species_index(model, "O2")] = 0.5 * fuel;
  y[1 + kf_model_species_index(model, "N2")] = 1.88 * fuel;
  kf_solver *solver =
      solver_for(*kf_reactor_system(reactor), SETTINGS("rtol", "1e-6"));
  const kf_run run = {sizeof run, .end = 1, .rise = 400, .delay = &delay};
  assert_done(kf_solver_integrate, solver, y, &run);
  assert_close(delay, 0.20214491, 2e-4);
  kf_solver_free(solver);
  kf_reactor_free(reactor);
  kf_model_free(model);
}

/* Its area is 1, and it lasts from t = 0.5 to 0.7. */
static int pulse(void *time, const double *y, double *f) {
  const double t = *(double *)time;
  f[0] = t > 0.5 && t < 0.7 ? 10 * pow(sin(M_PI * (t - 0.5) / 0.2), 2) : 0;
  return 0;
}

static void keep_time(void *kept, double t) { *(double *)kept = t; }

static void a_pulse_is_not_stepped_over(void **state) {
  double t = 0;
  double y = 0;
  kf_solver *solver = solver_for(
      (kf_system){
          .size = 1, .data = &t, .source = pulse, .set_time = keep_time},
      SETTINGS("rtol", "1e-8", "atol", "1e-8"));
  const kf_run run = {sizeof run, .end = 1};
  assert_done(kf_solver_integrate, solver, &y, &run);
  assert_close(y, 1, 1e-5);
  kf_solver_free(solver);
}

int main(int count, char **words) {
  type = count > 1 ? words[1] : "rodas4";
  linear_solver = count > 2 ? words[2] : NULL;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(robertsons_stiff_problem_is_solved),
      cmocka_unit_test(samples_and_the_delay_follow_the_closed_form),
      cmocka_unit_test(a_pulse_is_not_stepped_over),
      cmocka_unit_test(a_tighter_tolerance_gives_a_smaller_error),
      cmocka_unit_test(a_failure_keeps_the_state_and_the_solver_lives_on),
      cmocka_unit_test(a_reactors_system_resolves_a_slow_ignition),
      cmocka_unit_test(fixed_steps_are_kept_and_rodas4_has_order_4)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
