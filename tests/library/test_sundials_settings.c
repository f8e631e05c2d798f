/* The settings and counters that only CVODES and ARKODE have.
 * Usage: test_sundials_settings TYPE */
#include "check.h"

static const char *type;

/* Fails unless the run ends as `expected`. Returns the solver, for its counts.
 */
static kf_solver *run_system(int (*source)(void *, const double *, double *),
                             int size, double *y, const kf_run *run,
                             const char *const *settings, kf_status expected) {
  const kf_system system = {sizeof system, size, .source = source};
  kf_config *config = config_of(settings);
  kf_solver *solver = NULL;
  assert_done(kf_config_set, config, "type", type);
  assert_done(kf_solver_create_for_system, &system, config, &solver);
  kf_config_free(config);
  assert_int_equal(kf_solver_integrate(solver, y, run, NULL), expected);
  return solver;
}

static int decay(void *data, const double *y, double *f) {
  f[0] = -y[0];
  f[1] = 0;
  return 0;
}

static long long steps_to_decay(const char *const *settings,
                                kf_status expected) {
  const kf_run run = {sizeof run, .end = 1};
  double y[] = {1, 0};
  kf_solver *solver = run_system(decay, 2, y, &run, settings, expected);
  const long long steps = kf_solver_count(solver, KF_STEPS);
  kf_solver_free(solver);
  assert_close(y[0], expected == KF_OK ? exp(-1) : 1, 1e-2);
  return steps;
}

/* At order 1 a step's error is h^2 / 2, which holds h under 1.5e-3. */
static void the_order_and_the_steps_can_be_limited(void **state) {
  assert_in_range(steps_to_decay(SETTINGS("rtol", "1e-6"), KF_OK), 5, 100);
  if (!strcmp(type, "cvodes"))
    assert_in_range(steps_to_decay(SETTINGS("max-order", "1"), KF_OK), 660,
                    4000);
  assert_in_range(steps_to_decay(SETTINGS("longest-step", "2 ms"), KF_OK), 500,
                  520);
  steps_to_decay(SETTINGS("min-step", "0.5"), KF_SOLVE_FAILED);
}

static void note_least(void *least, double t, const double *y) {
  *(double *)least = fmin(*(double *)least, y[0]);
}

/* The second unknown starts below zero, and is left alone. */
static double least_in_a_long_decay(const char *non_negative) {
  double least = 1;
  const kf_run run = {sizeof run, .end = 100, .observe = note_least,
                      .data = &least};
  double y[] = {1, -1e-9};
  kf_solver_free(run_system(
      decay, 2, y, &run, SETTINGS("atol", "1e-4", "non-negative", non_negative),
      KF_OK));
  assert_close(y[1], -1e-9, 1e-12);
  return least;
}

static int drain(void *data, const double *y, double *f) {
  f[0] = -1;
  return 0;
}

/* ARKODE's method does not overshoot in a decay, so a drain shows its key. */
static void unknowns_can_be_kept_from_going_negative(void **state) {
  const kf_run run = {sizeof run, .end = 2};
  double y = 1;
  kf_solver_free(run_system(
      drain, 1, &y, &run, SETTINGS("non-negative", "true", "max-steps", "1000"),
      KF_SOLVE_FAILED));
  assert_true(least_in_a_long_decay("false") < 0 || !strcmp(type, "arkode"));
  assert_true(least_in_a_long_decay("true") >= 0);
}

/* Cantera ends this methane at 2902.67 K. Returns GMRES's iterations. */
static long long burn_methane(const char *linear_solver,
                              const char *preconditioner) {
  const kf_model *model = load("gri30.yaml", NULL);
  kf_solver *solver = solver_of(
      model, KF_CONSTANT_VOLUME,
      SETTINGS("type", type, "rtol", "1e-8", "linear-solver", linear_solver,
               preconditioner ? "preconditioner" : NULL, preconditioner));
  const double part = 101325 / (KF_GAS_CONSTANT * 1500) / 10.52;
  const kf_run run = {sizeof run, .end = 2e-3};
  double y[54] = {1500};
  y[1 + kf_model_species_index(model, "CH4")] = part;
  y[1 + kf_model_species_index(model, "O2")] = 2 * part;
  y[1 + kf_model_species_index(model, "N2")] = 7.52 * part;
  assert_done(kf_solver_integrate, solver, y, &run);
  assert_within(y[0], 2902.67, 0.01);
  assert_true(kf_solver_count(solver, KF_NEWTON_ITERATIONS) >=
              kf_solver_count(solver, KF_STEPS));
  const long long iterations = kf_solver_count(solver, KF_LINEAR_ITERATIONS);
  kf_solver_free(solver);
  kf_model_free(model);
  return iterations;
}

static void preconditioners_save_iterations(void **state) {
  const long long plain = burn_methane("gmres", "none");
  assert_in_range(burn_methane("gmres", "jacobi"), 1, plain - 1);
  assert_in_range(burn_methane("gmres", "gauss-seidel"), 1, plain - 1);
  assert_int_equal(burn_methane("sparse", NULL), 0);
}

int main(int count, char **words) {
  type = count > 1 ? words[1] : "cvodes";
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_order_and_the_steps_can_be_limited),
      cmocka_unit_test(unknowns_can_be_kept_from_going_negative),
      cmocka_unit_test(preconditioners_save_iterations)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
