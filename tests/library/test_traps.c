/* A host may trap floating-point exceptions, and set its own rounding.
 * Usage: test_traps TYPE */
#include "check.h"

#include "gri30.h"

#include <fenv.h>

enum { MOST_CELLS = 9, TRAPPED = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };

/* One cell, and either side of each vector's width. */
static const size_t counts[] = {1, 7, MOST_CELLS};
static const char *type;

static fenv_t trap(void) {
  fenv_t host;
  feclearexcept(FE_ALL_EXCEPT);
  fesetround(FE_UPWARD);
  feenableexcept(TRAPPED);
  fegetenv(&host);
  return host;
}

/* Returns whether the environment is as trap() left it. */
static bool untrap(const fenv_t *host) {
  fenv_t now;
  fegetenv(&now);
  fesetenv(FE_DFL_ENV);
  return !memcmp(&now, host, sizeof now);
}

/* Cold and hot, with a negative radical, and with a cell that must fail. */
static void fill(double y[MOST_CELLS][SIZE]) {
  for (int c = 0; c < MOST_CELLS; c++)
    hydrogen_mixture(c % 2 ? 200 : 1100 + 400 * c, y[c]);
  y[0][1 + H] = -1e-9;
  y[3][0] = HUGE_VAL;
  y[5][1 + O2] = NAN;
}

static void cells_raise_nothing_and_get_the_same_bits(void **state) {
  (void)state;
  const bool lone = !strcmp(type, "petsc");
  const kf_model *model = load("h2.yaml", NULL);
  for (int i = 0; i < 2 * COUNT(counts); i++) {
    const size_t count = counts[i / 2];
    kf_solver *solver =
        solver_of(model, i % 2 ? KF_CONSTANT_PRESSURE : KF_CONSTANT_VOLUME,
                  SETTINGS("type", type, "rtol", "1e-3", "threads",
                           i % 2 && !lone ? MANY_THREADS : "1"));
    double y[2][MOST_CELLS][SIZE];
    double cost[MOST_CELLS] = {NAN, -1, HUGE_VAL};
    fill(y[0]);
    fill(y[1]);
    kf_cells trapped = cells_of((double *)y[0], count);
    const kf_cells usual = cells_of((double *)y[1], count);
    trapped.cost = cost;

    const fenv_t host = trap();
    const kf_status status = kf_solver_advance(solver, &trapped, 1e-3, NULL);
    assert_true(untrap(&host));

    assert_int_equal(status, count > 1 ? KF_CELLS_FAILED : KF_OK);
    assert_int_equal(kf_solver_advance(solver, &usual, 1e-3, NULL), status);
    assert_memory_equal(y[0], y[1], sizeof y[0]);
    kf_solver_free(solver);
  }
  kf_model_free(model);
}

static void reading_and_making_raise_nothing(void **state) {
  (void)state;
  const kf_model *model = NULL;
  kf_solver *solver = NULL;
  kf_config *config = config_of(SETTINGS("type", type));

  const fenv_t host = trap();
  const kf_status refusal = kf_config_set(config, "atol", "1e999", NULL);
  const bool made =
      kf_model_load("gri30.yaml", &model, NULL) == KF_OK &&
      kf_solver_create(model, KF_ISOTHERMAL, config, &solver, NULL) == KF_OK;
  kf_solver_free(solver);
  assert_true(untrap(&host));

  assert_true(made);
  assert_int_equal(refusal, KF_BAD_INPUT);
  kf_config_free(config);
  kf_model_free(model);
}

static void batches_of_properties_raise_nothing(void **state) {
  (void)state;
  const kf_model *model = load("h2.yaml", NULL);
  kf_reactor *reactor = NULL;
  assert_done(kf_reactor_create, model, KF_CONSTANT_PRESSURE, &reactor);
  kf_solver *solver = solver_of(model, KF_CONSTANT_PRESSURE, SETTINGS(NULL));
  double y[MOST_CELLS][SIZE], times[MOST_CELLS];
  double out[MOST_CELLS * (SIZE + 1)];
  fill(y);
  const kf_properties wanted = {sizeof wanted, .time_scale.values = times,
                                .diffusion.values = out};
  for (int i = 0; i < COUNT(counts); i++) {
    const kf_cells cells = cells_of(*y, counts[i]);
    const fenv_t host = trap();
    const kf_status properties =
        kf_solver_properties(solver, &cells, &wanted, NULL);
    const kf_status source =
        kf_reactor_source_cells(reactor, counts[i], *y, out);
    const kf_status transport =
        kf_reactor_transport(reactor, counts[i], *y, out, NULL);
    assert_true(untrap(&host));
    assert_int_equal(source, i ? KF_SOLVE_FAILED : KF_OK);
    assert_int_equal(transport, source);
    assert_int_equal(properties, i ? KF_CELLS_FAILED : KF_OK);
  }
  kf_solver_free(solver);
  kf_reactor_free(reactor);
  kf_model_free(model);
}

/* These run in the host's environment, so only their exceptions count. */
static void the_raw_parts_of_sound_states_raise_nothing(void **state) {
  (void)state;
  static double y[MOST_CELLS][GRI30_SIZE];
  static double out[GRI30_SIZE * GRI30_SIZE];
  double *work = calloc(gri30_cells_work_size(), sizeof *work);
  kf_reactor *reactor = NULL;
  assert_done(kf_reactor_create, gri30_model(), KF_CONSTANT_PRESSURE, &reactor);
  feclearexcept(FE_ALL_EXCEPT);
  for (int c = 0; c < MOST_CELLS; c++) {
    y[c][0] = 200 + 75 * c * c;
    y[c][1 + 5 * c] = 0.01;
    y[c][2 + 5 * c] = c % 2 ? -1e-12 : 0;
    assert_int_equal(kf_reactor_source(reactor, y[c], out), KF_OK);
    assert_int_equal(kf_reactor_jacobian(reactor, y[c], out), KF_OK);
    assert_int_equal(kf_reactor_factor(reactor, NULL, 1e12), KF_OK);
    kf_model_mixture_thermo(gri30_model(), y[c], out);
  }
  for (int i = 0; i < COUNT(counts); i++) {
    gri30_source_cells(GRI30_CONSTANT_PRESSURE, counts[i], *y, out, work);
    gri30_transport_cells(counts[i], *y, out, work);
  }
  assert_int_equal(fetestexcept(TRAPPED), 0);
  kf_reactor_free(reactor);
  free(work);
}

static void generated_integrators_raise_nothing(void **state) {
  (void)state;
  const gri30_settings settings = gri30_default_settings();
  double *work = calloc(gri30_cells_work_size(), sizeof *work);
  for (int i = 0; i < COUNT(counts); i++) {
    double y[MOST_CELLS][GRI30_SIZE] = {{0}};
    for (int c = 0; c < MOST_CELLS; c++) {
      y[c][0] = c == 3 ? (double)NAN : 200 + 300 * c;
      y[c][1 + H2] = y[c][1 + O2] = 0.005;
    }
    const fenv_t host = trap();
    const size_t failures =
        gri30_advance_cells(&settings, GRI30_CONSTANT_VOLUME, counts[i], *y,
                            1e-5, NULL, NULL, work);
    assert_true(untrap(&host));
    assert_int_equal(failures, i > 0);
  }
  free(work);
}

int main(int count, char **words) {
  type = count > 1 ? words[1] : "auto";
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reading_and_making_raise_nothing),
      cmocka_unit_test(cells_raise_nothing_and_get_the_same_bits),
      cmocka_unit_test(batches_of_properties_raise_nothing),
      cmocka_unit_test(the_raw_parts_of_sound_states_raise_nothing),
      cmocka_unit_test(generated_integrators_raise_nothing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
