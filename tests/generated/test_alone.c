/* Generated C integrates by itself: this program has no Kinforge library. */
#include "tests/library/assertions.h"

#include <gri30.h>
#include <h2.h>

#include <fenv.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS = 11 };

static double *work;

/* Hydrogen, oxygen and argon, which ignite within 40 microseconds if hot. */
static void fill(double y[CELLS][H2_SIZE]) {
  memset(y, 0, CELLS * sizeof *y);
  for (int cell = 0; cell < CELLS; cell++) {
    y[cell][0] = 1100 + 50 * cell;
    y[cell][1] = 2e-3;
    y[cell][4] = 1e-3;
    y[cell][9] = 7e-3;
  }
}

static void check_method(const h2_settings *settings,
                         double expected[CELLS][H2_SIZE], double tolerance) {
  double together[CELLS][H2_SIZE];
  double alone[CELLS][H2_SIZE];
  fill(together);
  fill(alone);
  if (h2_advance_cells(settings, 0, CELLS, *together, 4e-5, NULL, NULL,
                       work + 1))
    fail_msg("method %d fails with linear solver %d and step %g",
             settings->method, settings->linear_solver, settings->step);
  for (int cell = 0; cell < CELLS; cell++) {
    /* One lane is slow, so the three linear solvers share the cells out. */
    const int on_one_lane = cell % 3 == settings->linear_solver;
    if (on_one_lane)
      assert_int_equal(h2_advance(settings, 0, alone[cell], 4e-5, NULL, work),
                       H2_DONE);
    for (int i = 0; i < H2_SIZE; i++) {
      const double scale = i ? 1e-2 : expected[cell][0];
      assert_within(together[cell][i], expected[cell][i], tolerance * scale);
      if (on_one_lane)
        assert_within(together[cell][i], alone[cell][i], 1e-6 * scale);
    }
  }
}

static void every_method_agrees_on_one_lane_and_on_many(void **state) {
  double expected[CELLS][H2_SIZE];
  h2_settings settings = h2_default_settings();
  settings.rtol = 1e-11;
  fill(expected);
  assert_int_equal(
      h2_advance_cells(&settings, 0, CELLS, *expected, 4e-5, NULL, NULL, work),
      0);
  assert_true(expected[CELLS - 1][0] > 2500);

  settings = h2_default_settings();
  for (settings.method = 0; settings.method < H2_NO_METHOD; settings.method++)
    for (settings.linear_solver = 0; settings.linear_solver <= H2_GMRES;
         settings.linear_solver++) {
      const int first_order =
          settings.method == H2_BACKWARD_EULER || settings.method == H2_YASS;
      settings.step = 0;
      check_method(&settings, expected, first_order ? 5e-3 : 2e-5);
      settings.step = settings.method == H2_RK4 ? 5e-10 : 1e-8;
      if (settings.linear_solver == settings.method % 3)
        check_method(&settings, expected, first_order ? 1e-2 : 2e-4);
    }
}

/* Cantera ends this methane at 2902.67 K. */
static void the_default_model_burns_methane(void **state) {
  enum { O2 = 4, CH4 = 14, N2 = 48 };
  const double part = 101325 / (8314.46261815324 * 1500) / 10.52;
  double y[GRI30_SIZE] = {
      1500, [CH4] = part, [O2] = 2 * part, [N2] = 7.52 * part};
  double *own = calloc(gri30_work_size(), sizeof *own);
  gri30_settings settings = gri30_default_settings();
  double step = 0;
  assert_int_equal(
      gri30_advance(&settings, GRI30_CONSTANT_VOLUME, y, 2e-3, &step, own),
      GRI30_DONE);
  assert_within(y[0], 2902.67, 0.01);
  assert_true(step > 1e-6);

  settings.method = GRI30_SDIRK4;
  assert_int_equal(gri30_advance(&settings, 0, y, 1e-6, NULL, own),
                   GRI30_BAD_SETTINGS);
  assert_non_null(
      strstr(gri30_settings_fault(&settings), "not among the integrators"));
  free(own);
}

static void a_cell_fails_alone_and_keeps_its_input(void **state) {
  double y[CELLS][H2_SIZE];
  double before[CELLS][H2_SIZE];
  int outcomes[CELLS];
  h2_settings settings = h2_default_settings();
  settings.max_steps = 40;
  fill(y);
  y[0][0] = 500;
  y[1][3] = NAN;
  memcpy(before, y, sizeof y);
  feclearexcept(FE_ALL_EXCEPT);
  assert_in_range(
      h2_advance_cells(&settings, 0, CELLS, *y, 4e-5, NULL, outcomes, work), 2,
      CELLS - 1);
  assert_false(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
  assert_int_equal(outcomes[0], H2_DONE);
  assert_int_equal(outcomes[1], H2_BAD_STATE);
  assert_int_equal(outcomes[CELLS - 1], H2_TOO_MANY_STEPS);
  assert_memory_equal(y[1], before[1], sizeof y[1]);
  assert_memory_equal(y[CELLS - 1], before[CELLS - 1], sizeof y[1]);
  assert_int_equal(h2_advance(&settings, 0, y[0], -1, NULL, work), H2_BAD_DT);
  assert_int_equal(h2_advance(&settings, 9, y[0], 1e-6, NULL, work),
                   H2_BAD_SETTINGS);
}

static void an_unknown_reactor_has_no_source(void **state) {
  double y[CELLS][H2_SIZE];
  double dydt[H2_SIZE];
  fill(y);
  for (int reactor = -1; reactor <= 4; reactor += 5) {
    h2_source(reactor, y[0], dydt, work);
    for (int i = 0; i < H2_SIZE; i++)
      assert_true(isnan(dydt[i]));
  }
}

/* More cells need a retry than there are lanes, among others that need none. */
static void retries_leave_each_cell_its_own_bits(void **state) {
  const h2_settings settings = h2_default_settings();
  double y[2][CELLS][H2_SIZE];
  int remedies[CELLS];
  for (int copy = 0; copy < 2; copy++) {
    fill(y[copy]);
    for (int cell = 0; cell < CELLS; cell++)
      y[copy][cell][1 + H2_SPECIES_H] = cell % 5 ? -1e-7 : 0;
  }
  const h2_extras extras = {.remedies = remedies};
  assert_int_equal(h2_advance_cells_with(&settings, 0, CELLS, *y[0], 1e-4, NULL,
                                         NULL, &extras, work),
                   0);
  for (int cell = 0; cell < CELLS; cell++) {
    h2_advance_cells(&settings, 0, 1, y[1][cell], 1e-4, NULL, NULL, work);
    assert_int_equal(!(remedies[cell] & H2_CLIPPED), cell % 5 == 0);
  }
  assert_memory_equal(y[0], y[1], sizeof y[0]);
}

static void a_fluid_state_gives_back_its_temperature(void **state) {
  uint64_t seed = 2;
  double fluid[3 + H2_SIZE];
  double properties[7];
  double T = 300;
  random_gas(1234, H2_SPECIES, &seed, fluid + 3);
  h2_mixture_thermo(fluid + 3, properties);
  fluid[0] = 200 * properties[0];
  fluid[1] = -300 * properties[0];
  fluid[2] = 600 * properties[0];
  fluid[3] = properties[0] * (properties[5] + 700.0 * 700 / 2);
  assert_int_equal(h2_temperature_from_fluid(3, fluid, &T), H2_DONE);
  assert_close(T, 1234, 1e-13);
}

static void transport_on_lanes_is_that_of_one_cell(void **state) {
  enum { PROPERTIES = H2_SPECIES + 2 };
  uint64_t seed = 5;
  double y[CELLS][H2_SIZE];
  double together[CELLS][PROPERTIES];
  double alone[PROPERTIES];
  for (int cell = 0; cell < CELLS; cell++)
    random_gas(300 + 250 * cell, H2_SPECIES, &seed, y[cell]);
  h2_transport_cells(CELLS, *y, *together, work);
  for (int cell = 0; cell < CELLS; cell++) {
    h2_transport(y[cell], alone, work);
    for (int i = 0; i < PROPERTIES; i++)
      assert_close(together[cell][i], alone[i], 1e-13);
  }
}

static void multicomponent_on_lanes_is_that_of_one_cell(void **state) {
  enum { ENTRIES = H2_SPECIES * H2_SPECIES };
  uint64_t seed = 6;
  double y[CELLS][H2_SIZE];
  double grad_X[CELLS][2 * H2_SPECIES] = {{0}};
  double thermal[CELLS + 1][H2_SIZE];
  double D[CELLS + 1][ENTRIES];
  double fluxes[CELLS + 1][2 * H2_SPECIES];
  for (int cell = 0; cell < CELLS; cell++) {
    random_gas(300 + 250 * cell, H2_SPECIES, &seed, y[cell]);
    grad_X[cell][cell] = 1;
    grad_X[cell][H2_SPECIES + 1] = cell;
  }
  h2_multicomponent_cells(CELLS, *y, *thermal, *D, work);
  h2_diffusion_fluxes_cells(CELLS, *y, 2, *grad_X, *fluxes, work);
  for (int cell = 0; cell < CELLS; cell++) {
    h2_multicomponent(y[cell], thermal[CELLS], D[CELLS], work);
    h2_diffusion_fluxes(y[cell], 2, grad_X[cell], fluxes[CELLS], work);
    for (int i = 0; i < H2_SIZE; i++)
      assert_close(thermal[cell][i], thermal[CELLS][i], 1e-10);
    for (int i = 0; i < ENTRIES; i++)
      assert_close(D[cell][i], D[CELLS][i], 1e-12);
    for (int i = 0; i < 2 * H2_SPECIES; i++)
      assert_close(fluxes[cell][i], fluxes[CELLS][i], 1e-10);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_method_agrees_on_one_lane_and_on_many),
      cmocka_unit_test(the_default_model_burns_methane),
      cmocka_unit_test(an_unknown_reactor_has_no_source),
      cmocka_unit_test(retries_leave_each_cell_its_own_bits),
      cmocka_unit_test(a_cell_fails_alone_and_keeps_its_input),
      cmocka_unit_test(transport_on_lanes_is_that_of_one_cell),
      cmocka_unit_test(multicomponent_on_lanes_is_that_of_one_cell),
      cmocka_unit_test(a_fluid_state_gives_back_its_temperature)};
  work = calloc(h2_cells_work_size() + 1, sizeof *work);
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  free(work);
  return failures;
}
