/* The native methods and linear solvers, through the solver API. */
#include "check.h"

#include <complex.h>

static const struct {
  const char *name;
  int order;
} methods[] = {{"rk4", 4},    {"backward-euler", 1}, {"sdirk2", 2},
               {"sdirk4", 4}, {"ros2", 2},           {"yass", 1},
               {"ros3", 3},   {"rodas4", 4},         {"rodas5p", 5},
               {"exprb4", 4}, {"radau7", 7}};

/* A step whose error is well above round-off, or half of that step. */
static const char *step_for(int order, bool halved) {
  static const char *const steps[][2] = {
      {"0.004", "0.002"}, {"0.04", "0.02"}, {"0.2", "0.1"}};
  return steps[(order > 2) + (order > 5)][halved];
}

static const char *const linear_solvers[][2] = {{"sparse", NULL},
                                                {"dense", NULL},
                                                {"gmres", "none"},
                                                {"gmres", "jacobi"},
                                                {"gmres", "gauss-seidel"}};

static const kf_model *hydrogen;

static kf_solver *solver_for(kf_system system, const char *const *settings) {
  kf_config *config = config_of(settings);
  kf_solver *solver = NULL;
  system.struct_size = sizeof system;
  assert_done(kf_solver_create_for_system, &system, config, &solver);
  kf_config_free(config);
  return solver;
}

/* A spiral onto the unit circle: r' = r (1 - r^2), at one radian per second. */
static int spiral(void *data, const double *y, double *f) {
  const double growth = 1 - y[0] * y[0] - y[1] * y[1];
  f[0] = growth * y[0] - y[1];
  f[1] = growth * y[1] + y[0];
  return 0;
}

static int spiral_jacobian(void *data, const double *y, double *J) {
  const double growth = 1 - y[0] * y[0] - y[1] * y[1];
  J[0] = growth - 2 * y[0] * y[0];
  J[1] = 1 - 2 * y[0] * y[1];
  J[2] = -1 - 2 * y[0] * y[1];
  J[3] = growth - 2 * y[1] * y[1];
  return 0;
}

static double spiral_error(const char *const *settings) {
  kf_solver *solver = solver_for(
      (kf_system){.size = 2, .source = spiral, .jacobian = spiral_jacobian},
      settings);
  const kf_run run = {sizeof run, .end = 2};
  const double radius = 1 / sqrt(1 + 3 * exp(-2 * run.end));
  double y[] = {0.5, 0};
  assert_done(kf_solver_integrate, solver, y, &run);
  kf_solver_free(solver);
  return hypot(y[0] - radius * cos(run.end), y[1] - radius * sin(run.end));
}

static void every_method_has_its_order(void **state) {
  for (int m = 0; m < COUNT(methods); m++) {
    const double coarse = spiral_error(
        SETTINGS("type", methods[m].name, "rtol", "1e-14", "atol", "1e-14",
                 "step", step_for(methods[m].order, false)));
    const double fine = spiral_error(
        SETTINGS("type", methods[m].name, "rtol", "1e-14", "atol", "1e-14",
                 "step", step_for(methods[m].order, true)));
    if (!(fabs(log2(coarse / fine) - methods[m].order) < 0.2))
      fail_msg("%s has order %g", methods[m].name, log2(coarse / fine));
  }
}

/* y' = cos(t) y^2, so y = 1 / (2 - sin t) from y = 1 / 2. */
static int driven(void *t, const double *y, double *f) {
  f[0] = cos(*(double *)t) * y[0] * y[0];
  return 0;
}

static int driven_jacobian(void *t, const double *y, double *J) {
  J[0] = 2 * cos(*(double *)t) * y[0];
  return 0;
}

static void keep_time(void *kept, double t) { *(double *)kept = t; }

static double driven_error(const char *method, const char *key,
                           const char *value) {
  double t = NAN;
  const kf_system system = {.size = 1,
                            .data = &t,
                            .source = driven,
                            .jacobian = driven_jacobian,
                            .set_time = keep_time};
  kf_solver *solver =
      solver_for(system, SETTINGS("type", method, "rtol", "1e-14", "atol",
                                  "1e-14", key, value));
  double error = 0; /* at several ends, since at any one it may change sign */
  for (int end = 1; end <= 4; end++) {
    double y = 0.5;
    const kf_run run = {sizeof run, .end = end};
    assert_done(kf_solver_integrate, solver, &y, &run);
    error = fmax(error, fabs(y - 1 / (2 - sin(end))));
  }
  kf_solver_free(solver);
  return error;
}

static void every_method_keeps_its_order_if_f_depends_on_t(void **state) {
  for (int m = 0; m < COUNT(methods); m++) {
    const char *name = methods[m].name;
    const double order =
        log2(driven_error(name, "step", step_for(methods[m].order, false)) /
             driven_error(name, "step", step_for(methods[m].order, true)));
    if (!(order > methods[m].order - 0.3))
      fail_msg("%s has order %g", name, order);
    assert_within(driven_error(name, "rtol", "1e-8"), 0,
                  methods[m].order == 1 ? 1e-3 : 1e-6);
  }
}

/* Under control of the local error, a method of order p gains at least p / (p +
 * 1) of each digit. */
static void every_method_follows_its_tolerance(void **state) {
  for (int m = 0; m < COUNT(methods); m++) {
    const double loose = spiral_error(
        SETTINGS("type", methods[m].name, "rtol", "1e-4", "atol", "1e-4"));
    const double tight = spiral_error(
        SETTINGS("type", methods[m].name, "rtol", "1e-8", "atol", "1e-8"));
    assert_within(loose, 0, methods[m].order == 1 ? 3e-2 : 1e-3);
    assert_within(tight, 0, loose / 50);
  }
}

enum { CELLS = 11 };

typedef struct batch {
  double y[CELLS][SIZE];
  int status[CELLS];
} batch;

/* Advances cells first to end, each at its own temperature, and frees the
 * solver. */
static batch advanced(kf_solver *solver, int first, int end, double dt) {
  batch b = {.status = {0}};
  for (int cell = 0; cell < CELLS; cell++)
    hydrogen_mixture(1000 + 90 * cell, b.y[cell]);
  kf_cells cells = cells_of(b.y[first], (size_t)(end - first));
  cells.status = b.status + first;
  kf_solver_advance(solver, &cells, dt, NULL);
  kf_solver_free(solver);
  return b;
}

static batch advanced_with(const char *const *settings, double dt) {
  return advanced(solver_of(hydrogen, KF_CONSTANT_PRESSURE, settings), 0, CELLS,
                  dt);
}

static void assert_agree(const batch *ours, const batch *expected,
                         double tolerance) {
  for (int cell = 0; cell < CELLS; cell++) {
    assert_int_equal(ours->status[cell], KF_CELL_OK);
    for (int i = 0; i < SIZE; i++)
      assert_within(ours->y[cell][i], expected->y[cell][i],
                    tolerance * (i ? 1e-2 : 2000));
  }
}

/* Also checks that two of the cells get the same bits when they are alone. */
static batch advanced_independently(const char *const *settings) {
  const batch together = advanced_with(settings, 5e-5);
  for (int cell = 3; cell < CELLS; cell += 6) {
    const batch alone =
        advanced(solver_of(hydrogen, KF_CONSTANT_PRESSURE, settings), cell,
                 cell + 1, 5e-5);
    assert_memory_equal(alone.y[cell], together.y[cell], sizeof alone.y[cell]);
  }
  return together;
}

static void every_linear_solver_serves_every_implicit_method(void **state) {
  const batch expected = advanced_with(SETTINGS("rtol", "1e-11"), 5e-5);
  for (int m = 1; m < COUNT(methods); m++)
    for (int l = 0; l < COUNT(linear_solvers); l++) {
      const char *const *choice = linear_solvers[l];
      const batch ours = advanced_independently(
          SETTINGS("type", methods[m].name, "rtol", "1e-4", "atol", "1e-10",
                   "linear-solver", choice[0],
                   choice[1] ? "preconditioner" : NULL, choice[1]));
      assert_agree(&ours, &expected, methods[m].order == 1 ? 3e-2 : 1e-3);
    }
}

/* These steps are long enough that Newton's method needs new Jacobians. */
static void with_a_fixed_step_the_linear_solvers_agree(void **state) {
  for (int m = 1; m < COUNT(methods); m++) {
    const batch expected = advanced_independently(
        SETTINGS("type", methods[m].name, "step", "2e-7"));
    const batch dense = advanced_independently(SETTINGS(
        "type", methods[m].name, "step", "2e-7", "linear-solver", "dense"));
    const batch restarted = advanced_independently(
        SETTINGS("type", methods[m].name, "step", "2e-7", "linear-solver",
                 "gmres", "gmres-restart", "6"));
    assert_agree(&dense, &expected, 1e-10);
    assert_agree(&restarted, &expected, 1e-6);
  }
}

static void assert_last_cell_fails(const char *const *settings, int status) {
  const batch b = advanced_with(settings, 5e-5);
  double input[SIZE];
  hydrogen_mixture(1000 + 90 * (CELLS - 1), input);
  assert_int_equal(b.status[CELLS - 1], status);
  assert_memory_equal(b.y[CELLS - 1], input, sizeof input);
}

static void a_solve_that_does_not_converge_fails_a_fixed_step(void **state) {
  assert_last_cell_fails(
      SETTINGS("type", "sdirk2", "step", "1e-6", "newton-iterations", "1"),
      KF_CELL_NEWTON_FAILED);
  assert_last_cell_fails(SETTINGS("type", "ros2", "step", "1e-6",
                                  "linear-solver", "gmres", "gmres-iterations",
                                  "1"),
                         KF_CELL_GMRES_FAILED);
  assert_last_cell_fails(SETTINGS("type", "rk4", "step", "1e-6"),
                         KF_CELL_FIXED_STEP_FAILED);
}

static void
a_solve_that_does_not_converge_shortens_an_adaptive_step(void **state) {
  const batch expected = advanced_with(SETTINGS("rtol", "1e-11"), 5e-5);
  const batch newton =
      advanced_with(SETTINGS("type", "sdirk4", "newton-iterations", "2"), 5e-5);
  const batch gmres = advanced_with(
      SETTINGS("linear-solver", "gmres", "gmres-iterations", "4"), 5e-5);
  assert_agree(&newton, &expected, 1e-5);
  assert_agree(&gmres, &expected, 1e-5);
}

/* Radicals start far below atol here, so only the determinant shows their
 * growth. */
static void no_method_steps_over_an_ignition(void **state) {
  for (int m = 1; m < COUNT(methods); m++)
    for (int l = 0; l < COUNT(linear_solvers); l++) {
      const char *const *choice = linear_solvers[l];
      const batch b = advanced(
          solver_of(hydrogen, KF_CONSTANT_VOLUME,
                    SETTINGS("type", methods[m].name, "rtol", "1e-2", "atol",
                             "1e-6", "linear-solver", choice[0],
                             choice[1] ? "preconditioner" : NULL, choice[1])),
          0, 1, 1e-2);
      if (b.status[0] != KF_CELL_OK || b.y[0][0] < 2500)
        fail_msg("%s with linear solver %d ends at %g K", methods[m].name, l,
                 b.y[0][0]);
    }
}

/* A history's stages share a vector's lanes if it has four or more, and are
 * otherwise solved in turn. */
static void radau7_is_as_accurate_on_any_lanes(void **state) {
  static const char *const sets[] = {"scalar", "portable", "avx2", "avx512"};
  const batch expected =
      advanced_with(SETTINGS("type", "rodas5p", "rtol", "1e-11"), 5e-5);
  for (int i = 0; i < COUNT(sets); i++) {
    const kf_model *model = load("h2.yaml", sets[i]);
    if (!model)
      continue;
    kf_solver *solver =
        solver_of(model, KF_CONSTANT_PRESSURE, SETTINGS("type", "radau7"));
    const kf_run run = {sizeof run, .end = 5e-5};
    batch ours = {.status = {0}};
    for (int cell = 0; cell < CELLS; cell++) {
      hydrogen_mixture(1000 + 90 * cell, ours.y[cell]);
      assert_done(kf_solver_integrate, solver, ours.y[cell], &run);
    }
    assert_agree(&ours, &expected, 1e-6);
    assert_true(kf_solver_count(solver, KF_JACOBIAN_EVALUATIONS) <
                kf_solver_count(solver, KF_STEPS));
    kf_solver_free(solver);
    kf_model_free(model);
  }
}

static void restarts_do_not_hide_an_ignition(void **state) {
  const batch b = advanced(
      solver_of(hydrogen, KF_CONSTANT_VOLUME,
                SETTINGS("rtol", "1e-3", "atol", "1e-8", "linear-solver",
                         "gmres", "gmres-restart", "2")),
      0, 1, 1e-3);
  assert_true(b.status[0] != KF_CELL_OK || b.y[0][0] > 2500);
}

/* y' = 1 - k (y - 1), where k is 1e9 until t = 1/2, and then 0. */
static int released(void *t, const double *y, double *f) {
  f[0] = 1 - (*(double *)t < 0.5 ? 1e9 : 0) * (y[0] - 1);
  return 0;
}

static void radau7_notices_factors_that_are_too_stiff(void **state) {
  double t = 0;
  double y = 1;
  kf_solver *solver = solver_for(
      (kf_system){
          .size = 1, .data = &t, .source = released, .set_time = keep_time},
      SETTINGS("type", "radau7"));
  const kf_run run = {sizeof run, .end = 1};
  assert_done(kf_solver_integrate, solver, &y, &run);
  assert_within(y, 1.5, 1e-3);
  kf_solver_free(solver);
}

static int decay(void *data, const double *y, double *f) {
  f[0] = -y[0];
  return 0;
}

/* YASS divides y by 1 + h, so a step changes it by the share h / (1 + h). */
static double decayed(const char *const *settings, long long steps) {
  kf_solver *solver =
      solver_for((kf_system){.size = 1, .source = decay}, settings);
  const kf_run run = {sizeof run, .end = 1};
  double y = 1;
  const kf_status status = kf_solver_integrate(solver, &y, &run, NULL);
  if (steps)
    assert_int_equal(kf_solver_count(solver, KF_STEPS), steps);
  kf_solver_free(solver);
  return status == KF_OK ? y : -1;
}

/* y' = z y in the complex plane. */
static int mode(void *data, const double *y, double *f) {
  const double *z = data;
  f[0] = z[0] * y[0] - z[1] * y[1];
  f[1] = z[1] * y[0] + z[0] * y[1];
  return 0;
}

static int mode_jacobian(void *data, const double *y, double *J) {
  return mode(data, (double[]){1, 0}, J) || mode(data, (double[]){0, 1}, J + 2);
}

static double complex amplification(double complex z) {
  double parts[] = {creal(z), cimag(z)};
  kf_solver *solver = solver_for(
      (kf_system){
          .size = 2, .data = parts, .source = mode, .jacobian = mode_jacobian},
      SETTINGS("type", "exprb4", "step", "1"));
  const kf_run run = {sizeof run, .end = 1};
  double y[] = {1, 0};
  assert_done(kf_solver_integrate, solver, y, &run);
  kf_solver_free(solver);
  return y[0] + y[1] * I;
}

static void exprb4_follows_every_linear_mode(void **state) {
  for (int tenths = -20; tenths <= 60; tenths++) {
    const double x = pow(10, tenths / 10.0);
    assert_within(creal(amplification(-x)), exp(-x), fmin(0.0081, 3 / x));
    assert_true(cabs(amplification(x * I)) <= 1 + 1e-13);
    assert_true(x > 6 || creal(amplification(x)) > 1 + x);
  }
}

static void yass_halves_and_then_falls_back(void **state) {
  assert_close(decayed(SETTINGS("type", "yass", "step", "0.5"), 2),
               pow(1.5, -2), 1e-7);
  assert_close(decayed(SETTINGS("type", "yass", "max-change", "0.15"), 8),
               pow(1.125, -8), 1e-7);
  assert_close(
      decayed(SETTINGS("type", "yass", "max-change", "0.1", "step", "0.5"), 16),
      pow(1.0625, -16), 1e-7);
  assert_close(decayed(SETTINGS("type", "yass", "max-change", "0.1", "min-step",
                                "0.1", "fallback", "rk4"),
                       0),
               exp(-1), 1e-5);
  assert_close(decayed(SETTINGS("type", "yass", "max-change", "0.1", "min-step",
                                "0.1", "fallback", "none"),
                       0),
               -1, 0);
}

static void lanes_fall_back_each_on_its_own(void **state) {
  const batch expected = advanced_with(SETTINGS("rtol", "1e-11"), 5e-5);
  const batch ours = advanced_independently(
      SETTINGS("type", "yass", "max-change", "0.02", "min-step", "1e-8",
               "fallback", "sdirk4"));
  const batch stranded =
      advanced_with(SETTINGS("type", "yass", "max-change", "0.02", "min-step",
                             "1e-8", "fallback", "none"),
                    5e-5);
  assert_agree(&ours, &expected, 5e-2);
  assert_int_equal(stranded.status[0], KF_CELL_OK);
  assert_int_equal(stranded.status[CELLS - 1], KF_CELL_BELOW_MIN_STEP);
}

/* With a step of 1, YASS's matrix has a zero on its diagonal. */
static int needs_pivots(void *data, const double *y, double *f) {
  f[0] = y[0] + y[1];
  f[1] = -y[0];
  return 0;
}

static void the_dense_solver_pivots(void **state) {
  kf_solver *solver = solver_for((kf_system){.size = 2, .source = needs_pivots},
                                 SETTINGS("type", "yass", "step", "1"));
  const kf_run run = {sizeof run, .end = 1};
  double y[] = {1, 2};
  assert_done(kf_solver_integrate, solver, y, &run);
  assert_close(y[0], 3, 1e-7);
  assert_close(y[1], -1, 1e-7);
  kf_solver_free(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_method_has_its_order),
      cmocka_unit_test(every_method_keeps_its_order_if_f_depends_on_t),
      cmocka_unit_test(every_method_follows_its_tolerance),
      cmocka_unit_test(every_linear_solver_serves_every_implicit_method),
      cmocka_unit_test(with_a_fixed_step_the_linear_solvers_agree),
      cmocka_unit_test(a_solve_that_does_not_converge_fails_a_fixed_step),
      cmocka_unit_test(
          a_solve_that_does_not_converge_shortens_an_adaptive_step),
      cmocka_unit_test(no_method_steps_over_an_ignition),
      cmocka_unit_test(radau7_is_as_accurate_on_any_lanes),
      cmocka_unit_test(radau7_notices_factors_that_are_too_stiff),
      cmocka_unit_test(restarts_do_not_hide_an_ignition),
      cmocka_unit_test(exprb4_follows_every_linear_mode),
      cmocka_unit_test(yass_halves_and_then_falls_back),
      cmocka_unit_test(lanes_fall_back_each_on_its_own),
      cmocka_unit_test(the_dense_solver_pivots)};
  if (kf_model_load("h2.yaml", &hydrogen, NULL) != KF_OK)
    return 1;
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  kf_model_free(hydrogen);
  return failures;
}
