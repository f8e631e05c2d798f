/* Negative, overheated and absurd cells, with every family of solver.
 * Usage: test_hard_cells TYPE */
#include "check.h"

#include <float.h>

static const char *type;
static const kf_model *model;

static int advance(kf_reactor_kind kind, double *y, double dt) {
  int status = -1;
  kf_cells cell = cells_of(y, 1);
  cell.status = &status;
  kf_solver *solver = solver_of(model, kind, SETTINGS("type", type));
  kf_solver_advance(solver, &cell, dt, NULL);
  kf_solver_free(solver);
  return status;
}

static double hydrogen_in(const double *y) {
  const double *C = y + 1;
  return 2 * (C[H2] + C[H2O] + C[H2O2]) + C[H] + C[OH] + C[HO2];
}

static double least_of(const double *y) {
  double least = 0;
  for (int i = 1; i < SIZE; i++)
    least = fmin(least, y[i]);
  return least;
}

/* Left to the equations, this pool grows without end and nothing ignites. */
static void a_negative_radical_does_not_stop_an_ignition(void **state) {
  (void)state;
  double clean[SIZE];
  double y[SIZE];
  hydrogen_mixture(1100, clean);
  hydrogen_mixture(1100, y);
  y[1 + H] = -1e-9;
  const double hydrogen = hydrogen_in(y);
  const double energy = property_of(model, y, KF_INTERNAL_ENERGY);
  assert_int_equal(advance(KF_CONSTANT_VOLUME, clean, 1e-3), KF_CELL_OK);
  assert_int_equal(advance(KF_CONSTANT_VOLUME, y, 1e-3), KF_CELL_OK);
  assert_true(clean[0] > 2500);
  assert_close(y[0], clean[0], 1e-4);
  assert_close(hydrogen_in(y), hydrogen, 1e-12);
  assert_close(property_of(model, y, KF_INTERNAL_ENERGY), energy, 1e-10);
}

/* Each call alone would multiply it by only 1.1. */
static void a_negative_radical_does_not_grow_over_many_calls(void **state) {
  (void)state;
  double y[SIZE];
  hydrogen_mixture(1100, y);
  y[1 + H] = -1e-9;
  for (int call = 0; call < 60; call++) {
    assert_int_equal(advance(KF_CONSTANT_PRESSURE, y, 1e-6), KF_CELL_OK);
    assert_true(least_of(y) >= -1.001e-9);
  }
}

/* The number of calls in which T rises by 400 K. */
static int calls_to_ignite(const kf_model *mechanism, double *y, double dt) {
  kf_solver *solver = solver_of(mechanism, KF_CONSTANT_VOLUME,
                                SETTINGS("type", type, "rtol", "1e-4"));
  const kf_cells cell = {sizeof cell, .count = 1, .temperature = y,
                         .species = y + 1};
  const double threshold = y[0] + 400;
  int calls = 0;
  for (; y[0] < threshold && calls < 200; calls++)
    assert_done(kf_solver_advance, solver, &cell, dt);
  kf_solver_free(solver);
  return calls;
}

/* No other species can pay for the argon, nor can methane alone for CH3. If the
 * radical stayed negative, it would swallow each call's new ones. */
static void
an_undershoot_that_the_fuel_cannot_absorb_delays_nothing(void **state) {
  (void)state;
  const kf_model *gri30 = load("gri30.yaml", NULL);
  static const char *const cases[][2] = {{"H2", "H"}, {"CH4", "CH3"}};
  for (int i = 0; i < COUNT(cases); i++) {
    double y[2][54] = {{0}};
    int calls[2];
    for (int owes = 0; owes < 2; owes++) {
      double *C = y[owes] + 1;
      y[owes][0] = 1100;
      C[kf_model_species_index(gri30, cases[i][0])] = 0.002;
      C[kf_model_species_index(gri30, "O2")] = 0.008;
      C[kf_model_species_index(gri30, cases[i][1])] = -1e-7 * owes;
      C[kf_model_species_index(gri30, "AR")] = -1e-13 * owes;
      calls[owes] = calls_to_ignite(gri30, y[owes], i ? 2e-3 : 3e-6);
    }
    assert_in_range(calls[0], 10, 100);
    assert_in_range(calls[1], calls[0] - 1, calls[0] + 2);
  }
  kf_model_free(gri30);
}

/* Draining argon excuses no negative radical. Draining an absent radical takes
 * its atoms from the rest. Neither may waste many steps first. */
static void drains_let_no_radical_run_away(void **state) {
  (void)state;
  static const struct {
    double H, drained_H, drained_AR, dt;
  } cases[] = {{-1e-8, 0, 1e-5, 3e-5}, {0, 1e-9, 0, 1e-4}, {-1e-9, 0, 0, 1e-2}};
  for (int i = 0; i < 2 * COUNT(cases); i++) {
    const double dt = cases[i / 2].dt;
    const double forcing[SPECIES] = {[H] = -cases[i / 2].drained_H / dt,
                                     [AR] = -cases[i / 2].drained_AR / dt};
    double y[SIZE];
    double cost = 0;
    hydrogen_mixture(1100, y);
    y[1 + H] = cases[i / 2].H;
    kf_cells cell = cells_of(y, 1);
    cell.species_forcing = forcing;
    cell.cost = &cost;
    kf_solver *solver =
        solver_of(model, i % 2 ? KF_CONSTANT_PRESSURE : KF_CONSTANT_VOLUME,
                  SETTINGS("type", type));
    assert_done(kf_solver_advance, solver, &cell, dt);
    assert_true(least_of(y) > -1e-12 && cost < 50000);
    kf_solver_free(solver);
  }
}

/* Once the drains on radicals are held back, the oxygen runs out. */
static void one_drain_after_another_fails_nothing(void **state) {
  (void)state;
  const double dt = 0.5;
  const double forcing[SPECIES] = {
      [H2] = -4e-6, [H] = -1.5e-6, [O2] = -4e-6, [HO2] = -1.2e-6};
  double y[SIZE] = {995, [1 + H2] = 0.246, [1 + O2] = 0.059, [1 + N2] = 0.118};
  const double hydrogen = hydrogen_in(y) - dt * (2 * 4e-6 + 1.5e-6 + 1.2e-6);
  kf_cells cell = cells_of(y, 1);
  cell.species_forcing = forcing;
  kf_solver *solver = solver_of(model, KF_ISOTHERMAL, SETTINGS("type", type));
  assert_done(kf_solver_advance, solver, &cell, dt);
  assert_close(y[1 + H2O], 2 * (0.059 - dt * (4e-6 + 1.2e-6)), 1e-4);
  assert_close(hydrogen_in(y), hydrogen, 1e-12);
  kf_solver_free(solver);
}

/* Its hydrogen could come from steam only with carbon and nitrogen to match. */
static void restoring_atoms_makes_no_larger_undershoot(void **state) {
  (void)state;
  const kf_model *gri30 = load("gri30.yaml", NULL);
  double y[54] = {700};
  for (int i = 1; i < 54; i++)
    y[i] = -1e-7;
  y[1 + kf_model_species_index(gri30, "NH2")] = 0.25;
  const kf_cells cell = {sizeof cell, .count = 1, .temperature = y,
                         .species = y + 1};
  kf_solver *solver =
      solver_of(gri30, KF_CONSTANT_VOLUME, SETTINGS("type", type));
  assert_done(kf_solver_advance, solver, &cell, 1e-11);
  double undershoot = 0;
  for (int i = 1; i < 54; i++)
    undershoot += fmax(-y[i], 0);
  assert_true(undershoot < 2 * 52 * 1e-7);
  kf_solver_free(solver);
  kf_model_free(gri30);
}

/* One linearised step can land on the end of a second-order decay, with none
 * of its heat. The HO2 gives enough to explode the H2O2 that it makes. */
static void a_long_first_step_skips_no_heat(void **state) {
  (void)state;
  static const double starts[][SIZE] = {
      {221, [1 + HO2] = 0.19},
      {368, [1 + O] = 0.0085, [1 + O2] = 0.124, [1 + N2] = 0.486}};
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME,
                SETTINGS("type", type, "rtol", "1e-3", "atol", "1e-9"));
  for (int i = 0; i < COUNT(starts); i++) {
    double y[SIZE];
    double step = 1;
    memcpy(y, starts[i], sizeof y);
    kf_cells cell = cells_of(y, 1);
    cell.step = &step;
    assert_done(kf_solver_advance, solver, &cell, 0.3);
    const double error = property_of(model, y, KF_INTERNAL_ENERGY) -
                         property_of(model, starts[i], KF_INTERNAL_ENERGY);
    assert_true(fabs(error) < 0.1 * property_of(model, y, KF_CV) * y[0]);
  }
  kf_solver_free(solver);
}

static void a_first_step_that_is_far_too_long_fails_nothing(void **state) {
  (void)state;
  double cold[SIZE];
  double warm[SIZE];
  double step = 1e-3;
  hydrogen_mixture(1500, cold);
  hydrogen_mixture(1500, warm);
  kf_cells cell = cells_of(warm, 1);
  cell.step = &step;
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("type", type));
  assert_done(kf_solver_advance, solver, &cell, 1e-3);
  assert_int_equal(advance(KF_CONSTANT_VOLUME, cold, 1e-3), KF_CELL_OK);
  assert_close(warm[0], cold[0], 1e-5);
  kf_solver_free(solver);
}

/* No other species has hydrogen to pay with, so the undershoot must stay. */
static void a_negative_element_is_kept(void **state) {
  (void)state;
  double y[SIZE];
  hydrogen_mixture(2500, y);
  y[1 + H2] = -1e-8;
  assert_int_equal(advance(KF_CONSTANT_VOLUME, y, 1e-3), KF_CELL_OK);
  assert_close(hydrogen_in(y), -2e-8, 1e-6);
  assert_true(least_of(y) >= -1.001e-8);
}

/* The file's polynomial for O2 has cv = 0 near 6300 K. Oxygen atoms at 900 atm
 * recombine past that, and the other gas starts beyond it. */
static void a_negative_heat_capacity_is_named(void **state) {
  (void)state;
  const double given[2][SIZE] = {{1000, [1 + O] = 11},
                                 {12000, [1 + O2] = 0.01}};
  for (int i = 0; i < 2; i++) {
    double y[SIZE];
    memcpy(y, given[i], sizeof y);
    assert_int_equal(advance(KF_CONSTANT_VOLUME, y, 1e-3),
                     KF_CELL_NEGATIVE_HEAT_CAPACITY);
    assert_memory_equal(y, given[i], sizeof y);
  }
  assert_true(property_of(model, given[1], KF_CV) < 0);

  kf_reactor *reactor = NULL;
  double dydt[SIZE];
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  assert_int_not_equal(kf_reactor_source(reactor, given[1], dydt), KF_OK);
  kf_reactor_free(reactor);
}

/* All of these heat until they have no heat capacity. */
static void no_solver_steps_over_a_heat_capacity_of_zero(void **state) {
  (void)state;
  for (int i = 0; i < 40; i++) {
    double y[SIZE] = {200 + 30.0 * i, [1 + O] = 7};
    assert_int_not_equal(advance(KF_CONSTANT_ENTHALPY_DENSITY, y, 1e-8),
                         KF_CELL_OK);
  }
}

/* A cell is T, C, energy, dt and heating. Each in turn gets each value, between
 * two sound neighbours. */
static void absurd_values_fail_alone_in_bounded_work(void **state) {
  (void)state;
  enum { ENERGY = SIZE, STRIDE };
  static const double absurd[] = {NAN,     HUGE_VAL, -HUGE_VAL,
                                  DBL_MAX, -1e300,   1e30};
  static const int fields[] = {0, 1 + H2, 1 + OH, ENERGY, STRIDE};
  kf_solver *solver = solver_of(model, KF_CONSTANT_VOLUME,
                                SETTINGS("type", type, "max-steps", "2000"));
  for (int trial = 0; trial < COUNT(absurd) * COUNT(fields); trial++) {
    const int field = fields[trial / COUNT(absurd)];
    double y[3][STRIDE];
    double given[STRIDE];
    double heating[3] = {0};
    double cost[3] = {0};
    int status[3];
    for (int c = 0; c < 3; c++) {
      hydrogen_mixture(1200, y[c]);
      y[c][ENERGY] = property_of(model, y[c], KF_INTERNAL_ENERGY) *
                     property_of(model, y[c], KF_DENSITY);
    }
    *(field < STRIDE ? &y[1][field] : &heating[1]) =
        absurd[trial % COUNT(absurd)];
    memcpy(given, y[1], sizeof given);
    const kf_cells cells = {sizeof cells,
                            .count = 3,
                            .species = &y[0][1],
                            .cell_stride = STRIDE,
                            .scalar_stride = STRIDE,
                            .temperature = &y[0][0],
                            .energy = field == ENERGY ? &y[0][ENERGY] : NULL,
                            .energy_forcing = heating,
                            .cost = cost,
                            .status = status};
    assert_int_equal(kf_solver_advance(solver, &cells, 1e-6, NULL),
                     KF_CELLS_FAILED);
    assert_true(!status[0] && status[1] && !status[2]);
    assert_memory_equal(y[1], given, sizeof given);
    assert_memory_equal(y[0], y[2], sizeof y[0]);
    assert_true(field == STRIDE ? cost[1] < 2000 * 100 : cost[1] == 0);
  }
  kf_solver_free(solver);
}

/* CH + H and CH + H2 form a branching chain, which nothing here initiates. */
static void an_unseeded_explosion_stays_as_it_is(void **state) {
  (void)state;
  const kf_model *methane = load("gri30.yaml", NULL);
  kf_solver *solver = solver_of(methane, KF_ISOTHERMAL, SETTINGS("type", type));
  const int CH = kf_model_species_index(methane, "CH");
  double T = 3000;
  double C[53] = {0};
  C[CH] = 0.001;
  const kf_cells cell = {sizeof cell, .count = 1, .temperature = &T,
                         .species = C};
  assert_done(kf_solver_advance, solver, &cell, 0.1);
  assert_close(C[CH], 0.001, 1e-12);
  kf_solver_free(solver);
  kf_model_free(methane);
}

int main(int count, char **words) {
  type = count > 1 ? words[1] : "auto";
  if (kf_model_load("h2.yaml", &model, NULL) != KF_OK)
    return 1;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_negative_radical_does_not_stop_an_ignition),
      cmocka_unit_test(a_negative_radical_does_not_grow_over_many_calls),
      cmocka_unit_test(
          an_undershoot_that_the_fuel_cannot_absorb_delays_nothing),
      cmocka_unit_test(drains_let_no_radical_run_away),
      cmocka_unit_test(one_drain_after_another_fails_nothing),
      cmocka_unit_test(restoring_atoms_makes_no_larger_undershoot),
      cmocka_unit_test(a_long_first_step_skips_no_heat),
      cmocka_unit_test(a_first_step_that_is_far_too_long_fails_nothing),
      cmocka_unit_test(a_negative_element_is_kept),
      cmocka_unit_test(a_negative_heat_capacity_is_named),
      cmocka_unit_test(no_solver_steps_over_a_heat_capacity_of_zero),
      cmocka_unit_test(absurd_values_fail_alone_in_bounded_work),
      cmocka_unit_test(an_unseeded_explosion_stays_as_it_is)};
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  kf_model_free(model);
  return failures;
}
