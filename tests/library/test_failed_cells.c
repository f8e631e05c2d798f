/* What a host learns of its cells: reasons, saved tables, costs and counts. */
#include "check.h"

#include <unistd.h>

static const kf_model *model;

static void assert_has(const char *text, const char *words) {
  if (!text || !strstr(text, words))
    fail_msg("\"%s\" lacks \"%s\"", text ? text : "NULL", words);
}

static void a_reason_names_the_quantity_and_its_value(void **state) {
  (void)state;
  const struct {
    int place;
    double value;
    const char *words;
  } faults[] = {{0, 5, "T = 5 K"},
                {0, NAN, "T = nan K"},
                {1 + OH, INFINITY, "OH is inf"},
                {1 + AR, 1e6, "P = 8.31446e+12 Pa"},
                {1 + H, -2e-3, "mole fraction of H is -0.199"}};
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("type", "auto"));
  for (int i = 0; i < COUNT(faults); i++) {
    double y[SIZE];
    int status = 0;
    kf_error error;
    kf_cells cell = cells_of(y, 1);
    const kf_run run = {sizeof run, .end = 1};
    cell.status = &status;
    hydrogen_mixture(1000, y);
    y[faults[i].place] = faults[i].value;
    assert_int_equal(kf_solver_advance(solver, &cell, 1, &error),
                     KF_CELLS_FAILED);
    assert_int_equal(status, KF_CELL_BAD_STATE);
    assert_has(error.message, faults[i].words);
    assert_has(kf_solver_cell_reason(solver, &cell, 1, 0), faults[i].words);
    assert_null(kf_solver_cell_reason(solver, &cell, 1, 1));
    assert_int_equal(kf_solver_integrate(solver, y, &run, &error),
                     KF_BAD_INPUT);
    assert_has(error.message, faults[i].words);
  }
  kf_solver_free(solver);
}

static void saved_mass_fractions_keep_their_sum_and_reactor(void **state) {
  (void)state;
  double Y[SPECIES] = {[H2] = 0.25, [O2] = 1.25};
  double T = 1000;
  double stale_density = 7;
  int status = 0;
  const kf_cells cell = {sizeof cell,
                         .count = 1,
                         .basis = KF_MASS_FRACTIONS,
                         .species = Y,
                         .temperature = &T,
                         .density = &stale_density,
                         .uniform_pressure = 1e5,
                         .status = &status};
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_PRESSURE, SETTINGS("type", "auto"));
  char path[] = "failed-XXXXXX";
  char text[1000] = "";
  close(mkstemp(path));
  assert_int_equal(kf_solver_advance(solver, &cell, 2, NULL), KF_CELLS_FAILED);
  assert_done(kf_solver_save_failed, solver, &cell, 2, path);
  FILE *saved = fopen(path, "r");
  assert_true(fread(text, 1, sizeof text - 1, saved) > 0);
  fclose(saved);
  unlink(path);
  assert_has(text, "cell,status,reactor,basis,dt,step,P,T,Y_H2,Y_H,Y_O,Y_O2,");
  assert_has(
      text,
      "sum to "
      "1.5,constant-pressure,mass-fractions,2,0,100000,1000,0.25,0,0,1.25,");
  kf_solver_free(solver);
}

static void a_dt_of_zero_leaves_the_cost(void **state) {
  (void)state;
  double y[SIZE];
  double cost = 0;
  kf_cells cell = cells_of(y, 1);
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("type", "auto"));
  cell.cost = &cost;
  hydrogen_mixture(1500, y);
  assert_done(kf_solver_advance, solver, &cell, 1e-5);
  const double of_the_step = cost;
  assert_done(kf_solver_advance, solver, &cell, 0);
  assert_true(cost > 0 && cost == of_the_step);
  kf_solver_free(solver);
}

static void extrapolated_cells_succeed_and_are_counted(void **state) {
  (void)state;
  double y[3][SIZE] = {{15000, [1 + AR] = 0.01},
                       {3600, [1 + AR] = 0.01},
                       {100, [1 + AR] = 0.01}};
  double range[2];
  const kf_cells cells = cells_of(y[0], 3);
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("threads", MANY_THREADS));
  kf_model_thermo_range(model, range);
  assert_true(range[0] == 300 && range[1] == 3500);
  assert_done(kf_solver_advance, solver, &cells, 1e-6);
  assert_int_equal(kf_solver_count(solver, KF_EXTRAPOLATED_CELLS), 2);
  kf_solver_free(solver);
}

int main(void) {
  if (kf_model_load("h2.yaml", &model, NULL) != KF_OK)
    return 1;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_reason_names_the_quantity_and_its_value),
      cmocka_unit_test(saved_mass_fractions_keep_their_sum_and_reactor),
      cmocka_unit_test(a_dt_of_zero_leaves_the_cost),
      cmocka_unit_test(extrapolated_cells_succeed_and_are_counted)};
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  kf_model_free(model);
  return failures;
}
