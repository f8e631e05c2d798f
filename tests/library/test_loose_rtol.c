/* What auto does at a loose rtol: its try in single precision, and its atol.
 * Also cold gas, which it does not integrate at any rtol. */
#include "check.h"

static const char *const instruction_sets[] = {"portable", "avx2", "avx512"};
static const kf_model *models[COUNT(instruction_sets)];
static int model_count;

enum { CELLS = 37 };

typedef struct field {
  double y[CELLS][SIZE];
} field;

static void advance(const kf_model *model, kf_reactor_kind kind,
                    const char *const *settings, kf_cells cells, double dt,
                    int calls) {
  kf_solver *solver = solver_of(model, kind, settings);
  for (int call = 0; call < calls; call++)
    assert_done(kf_solver_advance, solver, &cells, dt);
  kf_solver_free(solver);
}

/* From fresh gas, through its ignition, to burnt gas. */
static field along_an_ignition(void) {
  field f;
  hydrogen_mixture(1200, f.y[0]);
  for (int c = 1; c < CELLS; c++) {
    memcpy(f.y[c], f.y[c - 1], sizeof f.y[c]);
    advance(models[0], KF_CONSTANT_VOLUME, SETTINGS("type", "auto"),
            cells_of(f.y[c], 1), 3e-6, 1);
  }
  return f;
}

static double worst_difference(const field *a, const field *b) {
  double worst = 0;
  for (int c = 0; c < CELLS; c++)
    for (int i = 0; i < SIZE; i++)
      worst = fmax(worst,
                   fabs(a->y[c][i] - b->y[c][i]) / (fabs(b->y[c][i]) + 1e-8));
  return worst;
}

/* The float try has only the sparse linear solver, so `dense` takes the same
 * steps in double. */
static void float_stays_well_inside_the_tolerance(void **state) {
  const field start = along_an_ignition();
  double heat[CELLS];
  for (int c = 0; c < CELLS; c++)
    heat[c] = c % 2 ? 1e9 : 0;
  for (int m = 0; m < model_count; m++)
    for (kf_reactor_kind kind = 0; kind <= KF_ISOTHERMAL; kind++) {
      const char *const *const choices[] = {
          SETTINGS("rtol", "1e-3"),
          SETTINGS("rtol", "1e-3", "linear-solver", "dense"),
          SETTINGS("type", "rodas5p", "rtol", "1e-10")};
      field f[] = {start, start, start};
      for (int i = 0; i < COUNT(f); i++) {
        kf_cells cells = cells_of(f[i].y[0], CELLS);
        cells.energy_forcing = heat;
        advance(models[m], kind, choices[i], cells, 1e-6, 1);
      }
      assert_true(worst_difference(&f[0], &f[1]) > 1e-9);
      assert_within(worst_difference(&f[0], &f[2]), 0, 1e-3);
    }
}

static void a_cells_bits_in_float_are_its_own(void **state) {
  for (int m = 0; m < model_count; m++) {
    field together = along_an_ignition();
    field alone = together;
    const char *const *settings = SETTINGS("rtol", "1e-3");
    advance(models[m], KF_CONSTANT_PRESSURE, settings,
            cells_of(together.y[0], CELLS), 5e-6, 1);
    for (int c = 0; c < CELLS; c++)
      advance(models[m], KF_CONSTANT_PRESSURE, settings,
              cells_of(alone.y[c], 1), 5e-6, 1);
    assert_memory_equal(&together, &alone, sizeof alone);
  }
}

/* Each call changes T by far less than the last bit of a float. */
static void slow_changes_add_up_in_float(void **state) {
  double y[2][SIZE];
  hydrogen_mixture(1000, y[0]);
  hydrogen_mixture(1000, y[1]);
  advance(models[0], KF_CONSTANT_VOLUME, SETTINGS("rtol", "1e-3"),
          cells_of(y[0], 1), 1e-7, 500);
  advance(models[0], KF_CONSTANT_VOLUME,
          SETTINGS("type", "rodas5p", "rtol", "1e-11"), cells_of(y[1], 1), 5e-5,
          1);
  assert_true(fabs(y[1][0] - 1000) < 500 * 1e-5);
  assert_close(y[0][0] - 1000, y[1][0] - 1000, 1e-2);
}

static void a_sweep_in_float_finds_the_delays(void **state) {
  double delays[2][CELLS];
  field f;
  for (int c = 0; c < CELLS; c++)
    hydrogen_mixture(850 + 20 * c, f.y[c]);
  for (int i = 0; i < 2; i++) {
    kf_solver *solver =
        solver_of(models[model_count - 1], KF_CONSTANT_VOLUME,
                  i ? SETTINGS("type", "rodas5p", "rtol", "1e-8")
                    : SETTINGS("rtol", "1e-3"));
    const kf_run run = {sizeof run, .end = 100, .rise = 400};
    const kf_sweep sweep = {sizeof sweep, .count = CELLS, .states = f.y[0],
                            .delays = delays[i]};
    assert_done(kf_solver_sweep, solver, &run, &sweep);
    kf_solver_free(solver);
  }
  for (int c = 0; c < CELLS; c++)
    assert_close(delays[0][c], delays[1][c], 1e-3);
}

static void atol_follows_a_loose_rtol_unless_it_is_given(void **state) {
  const field start = along_an_ignition();
  const char *const *const choices[] = {
      SETTINGS("rtol", "0.0078125"),
      SETTINGS("rtol", "0.0078125", "atol", "7.8125e-9"),
      SETTINGS("rtol", "0.0078125", "atol", "1e-12")};
  long long steps[COUNT(choices)];
  for (int i = 0; i < COUNT(choices); i++) {
    field f = start;
    const kf_cells cells = cells_of(f.y[0], CELLS);
    kf_solver *solver = solver_of(models[0], KF_CONSTANT_VOLUME, choices[i]);
    assert_done(kf_solver_advance, solver, &cells, 1e-5);
    steps[i] = kf_solver_count(solver, KF_RHS_EVALUATIONS);
    kf_solver_free(solver);
  }
  assert_int_equal(steps[0], steps[1]);
  assert_true(steps[0] < steps[2]);
}

/* Each cell is advanced to 1.2 times its delay, in one call or in many. */
static void no_rtol_skips_an_ignition(void **state) {
  static const char *const rtols[] = {"0.5", "0.1", "1e-2", "1e-3", "1e-4"};
  field fresh;
  double delays[CELLS];
  for (int c = 0; c < CELLS; c++)
    hydrogen_mixture(750 + 15 * c, fresh.y[c]);
  kf_solver *solver =
      solver_of(models[0], KF_CONSTANT_VOLUME, SETTINGS("type", "rodas5p"));
  const kf_run run = {sizeof run, .end = 1e5, .rise = 400};
  const kf_sweep sweep = {sizeof sweep, .count = CELLS, .states = fresh.y[0],
                          .delays = delays};
  assert_done(kf_solver_sweep, solver, &run, &sweep);
  kf_solver_free(solver);
  for (int r = 0; r < COUNT(rtols); r++)
    for (int calls = 1; calls <= 400; calls *= 20) {
      field f = fresh;
      double dt[CELLS];
      kf_cells cells = cells_of(f.y[0], CELLS);
      for (int c = 0; c < CELLS; c++)
        dt[c] = 1.2 * delays[c] / calls;
      cells.dt = dt;
      advance(models[model_count - 1], KF_CONSTANT_VOLUME,
              SETTINGS("rtol", rtols[r]), cells, 0, calls);
      for (int c = 0; c < CELLS; c++)
        if (f.y[c][0] < fresh.y[c][0] + 400)
          fail_msg("rtol %s, %d calls: %g K ends at %g K", rtols[r], calls,
                   fresh.y[c][0], f.y[c][0]);
    }
}

static double delay_of(const char *const *settings, kf_reactor_kind kind,
                       double T, double atmospheres, kf_run run) {
  double y[SIZE];
  double delays[2];
  hydrogen_mixture(T, y);
  for (int i = 1; i < SIZE; i++)
    y[i] *= atmospheres;
  kf_solver *solver = solver_of(models[model_count - 1], kind, settings);
  const kf_sweep sweep = {sizeof sweep, .count = 1, .states = y,
                          .delays = delays};
  assert_done(kf_solver_sweep, solver, &run, &sweep);
  run.delay = delays + 1;
  assert_done(kf_solver_integrate, solver, y, &run);
  kf_solver_free(solver);
  assert_true(delays[0] > 0);
  assert_close(delays[1], delays[0], 1e-2);
  return delays[0];
}

static void scarce_radicals_keep_their_delays(void **state) {
  const char *const *tight =
      SETTINGS("type", "rodas5p", "rtol", "1e-8", "atol", "1e-18");
  const kf_run rise = {sizeof rise, .end = 100, .rise = 400};
  const kf_run peak = {sizeof peak, .end = 100, .peak = "OH"};
  assert_close(
      delay_of(SETTINGS("type", "auto"), KF_CONSTANT_VOLUME, 700, 0.02, rise),
      delay_of(tight, KF_CONSTANT_VOLUME, 700, 0.02, rise), 1e-4);
  assert_close(delay_of(SETTINGS("rtol", "1e-3"), KF_ISOTHERMAL, 854, 2, peak),
               delay_of(tight, KF_ISOTHERMAL, 854, 2, peak), 1e-2);
}

/* An error in the enthalpy does not decay, however long dt is. */
static void burnt_gas_has_the_right_temperature(void **state) {
  double y[2][SIZE];
  hydrogen_mixture(1300, y[0]);
  for (int i = 1; i < SIZE; i++)
    y[0][i] *= 0.06;
  memcpy(y[1], y[0], sizeof y[0]);
  advance(models[0], KF_CONSTANT_PRESSURE, SETTINGS("rtol", "2e-4"),
          cells_of(y[0], 1), 5, 1);
  advance(models[0], KF_CONSTANT_PRESSURE,
          SETTINGS("type", "rodas5p", "rtol", "1e-8"), cells_of(y[1], 1), 5, 1);
  assert_close(y[0][0], y[1][0], 2e-4);
}

static long long jacobians_for(double *y, double dt) {
  kf_solver *solver =
      solver_of(models[0], KF_CONSTANT_VOLUME, SETTINGS("type", "auto"));
  const kf_cells cells = cells_of(y, 1);
  assert_done(kf_solver_advance, solver, &cells, dt);
  const long long jacobians = kf_solver_count(solver, KF_JACOBIAN_EVALUATIONS);
  assert_true(jacobians || kf_solver_count(solver, KF_RHS_EVALUATIONS) == 1);
  kf_solver_free(solver);
  return jacobians;
}

static void only_gas_that_cannot_react_costs_one_source_term(void **state) {
  double y[SIZE];
  hydrogen_mixture(300, y);
  assert_int_equal(jacobians_for(y, 1e-3), 0);
  assert_close(y[0], 300, 0);
  y[1 + kf_model_species_index(models[0], "H")] = 1e-20;
  assert_true(jacobians_for(y, 1e-3) > 0);
  hydrogen_mixture(700, y);
  assert_true(jacobians_for(y, 1e-6) > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(float_stays_well_inside_the_tolerance),
      cmocka_unit_test(a_cells_bits_in_float_are_its_own),
      cmocka_unit_test(slow_changes_add_up_in_float),
      cmocka_unit_test(a_sweep_in_float_finds_the_delays),
      cmocka_unit_test(atol_follows_a_loose_rtol_unless_it_is_given),
      cmocka_unit_test(no_rtol_skips_an_ignition),
      cmocka_unit_test(scarce_radicals_keep_their_delays),
      cmocka_unit_test(burnt_gas_has_the_right_temperature),
      cmocka_unit_test(only_gas_that_cannot_react_costs_one_source_term)};
  while (model_count < COUNT(models) &&
         (models[model_count] = load("h2.yaml", instruction_sets[model_count])))
    model_count++;
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  while (model_count)
    kf_model_free(models[--model_count]);
  return failures;
}
