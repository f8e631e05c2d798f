/* One set of checks on kf_cells for every back end.
 * Usage: test_cells TYPE [LINEAR-SOLVER] */
#include "check.h"

#include <stdlib.h>

enum { CELLS = 7 };

static const char *type, *linear_solver;
static const kf_model *model;
static const double dt = 1e-4;

static kf_solver *solver_with(kf_reactor_kind kind, const char *key,
                              const char *value) {
  return solver_of(model, kind,
                   SETTINGS("type", type, "linear-solver", linear_solver,
                            "rtol", "1e-9", "atol", "1e-15", key, value));
}

static void advance(kf_reactor_kind kind, const kf_cells *cells, double step) {
  kf_solver *solver = solver_with(kind, "threads", "1");
  assert_done(kf_solver_advance, solver, cells, step);
  kf_solver_free(solver);
}

static void fill(double y[CELLS][SIZE]) {
  for (int c = 0; c < CELLS; c++)
    hydrogen_mixture(800 + 130 * c, y[c]);
}

static int energy_kind(kf_reactor_kind kind) {
  return kind == KF_CONSTANT_VOLUME || kind == KF_ISOTHERMAL
             ? KF_INTERNAL_ENERGY
             : KF_ENTHALPY;
}

/* What a host in this basis would store for the state y. */
typedef struct host_cell {
  double species[SPECIES], energy, density, pressure;
} host_cell;

static host_cell as_stored(const double *y, kf_basis basis,
                           kf_reactor_kind kind) {
  host_cell cell = {.density = property_of(model, y, KF_DENSITY),
                    .pressure = property_of(model, y, KF_PRESSURE)};
  const double per = basis == KF_MASS_FRACTIONS ? cell.density : 1;
  cell.energy = property_of(model, y, energy_kind(kind)) * cell.density / per;
  for (int i = 0; i < SPECIES; i++)
    cell.species[i] =
        y[1 + i] / per *
        (basis == KF_CONCENTRATIONS ? 1 : kf_model_molar_masses(model)[i]);
  return cell;
}

static void check_description(const double *start, const double *end,
                              kf_reactor_kind kind, kf_basis basis,
                              bool by_energy, bool by_density) {
  host_cell cell = as_stored(start, basis, kind);
  double T = by_energy ? 500 : start[0];
  const kf_cells cells = {sizeof cells,
                          .count = 1,
                          .basis = basis,
                          .species = cell.species,
                          .temperature = &T,
                          .energy = by_energy ? &cell.energy : NULL,
                          .density = by_density ? &cell.density : NULL,
                          .pressure = &cell.pressure};
  advance(kind, &cells, dt);
  const host_cell expected = as_stored(end, basis, kind);
  assert_close(T, end[0], 1e-6);
  assert_close(cell.pressure, expected.pressure, 1e-6);
  for (int i = 0; i < SPECIES; i++)
    assert_close(cell.species[i], expected.species[i], 1e-5);
  if (by_energy)
    assert_close(cell.energy, expected.energy, 1e-5);
  if (by_density)
    assert_close(cell.density, expected.density, 1e-6);
}

/* PETSc is slow, so its four reactors share the twelve descriptions out, unless
 * KINFORGE_LONG is set. */
static void every_description_of_a_cell_gives_one_result(void **state) {
  const bool all = strcmp(type, "petsc") != 0 || getenv("KINFORGE_LONG");
  for (int kind = 0; kind < 4; kind++) {
    double start[SIZE], end[SIZE];
    hydrogen_mixture(1300, start);
    hydrogen_mixture(1300, end);
    const kf_cells plain = cells_of(end, 1);
    advance(kind, &plain, dt);
    for (int basis = 0; basis < 3; basis++)
      for (int choice = 0; choice < 4; choice++)
        if (all || choice == (kind + basis) % 4)
          check_description(start, end, kind, basis, choice & 1, choice & 2);
  }
}

static void energy_and_pressure_are_kept_to_round_off(void **state) {
  for (kf_reactor_kind kind = 0; kind < KF_ISOTHERMAL; kind++) {
    double y[SIZE];
    hydrogen_mixture(1300, y);
    const double per_kg = property_of(model, y, energy_kind(kind));
    double energy = per_kg * property_of(model, y, KF_DENSITY);
    kf_cells cell = cells_of(y, 1);
    cell.energy = &energy;
    kf_solver *solver = solver_with(kind, "rtol", "1e-4");
    assert_done(kf_solver_advance, solver, &cell, dt);
    kf_solver_free(solver);
    assert_true(y[0] > 1700);
    assert_close(property_of(model, y, energy_kind(kind)) *
                     property_of(model, y, KF_DENSITY),
                 energy, 1e-13);
    if (kind == KF_CONSTANT_PRESSURE) {
      assert_close(property_of(model, y, KF_ENTHALPY), per_kg, 1e-13);
      assert_close(property_of(model, y, KF_PRESSURE), 1e5, 1e-14);
    }
  }
}

/* Argon's cp is 5R/2. At constant pressure C = P / RT, so T grows
 * exponentially. */
static void heated_argon_follows_the_closed_form(void **state) {
  const double heating = 2e5;
  const double C = 1e5 / (KF_GAS_CONSTANT * 500);
  const double expected[] = {500 + heating / (1.5 * KF_GAS_CONSTANT * C),
                             500 * exp(heating / 2.5e5),
                             500 + heating / (2.5 * KF_GAS_CONSTANT * C), 500};
  for (int i = 0; i < 8; i++) {
    double y[SIZE] = {500, [1 + AR] = C};
    double energy = as_stored(y, KF_CONCENTRATIONS, i / 2).energy;
    kf_cells cell = cells_of(y, 1);
    cell.energy_forcing = &heating;
    cell.energy = i % 2 ? &energy : NULL;
    advance(i / 2, &cell, 1);
    assert_close(y[0], expected[i / 2], 1e-7);
  }
}

static void species_forcing_adds_mass_and_no_energy(void **state) {
  double Y[SPECIES] = {[AR] = 1};
  const double feed[SPECIES] = {[N2] = 0.25};
  double T = 0;
  double density = 1;
  double u = 2e5;
  const kf_cells cell = {sizeof cell,
                         .count = 1,
                         .basis = KF_MASS_FRACTIONS,
                         .species = Y,
                         .temperature = &T,
                         .energy = &u,
                         .density = &density,
                         .species_forcing = feed};
  advance(KF_CONSTANT_VOLUME, &cell, 2);
  assert_close(density, 1.5, 1e-10);
  assert_close(Y[N2], 0.5 / 1.5, 1e-10);
  assert_close(u * density, 2e5, 1e-14);
}

static void layout_mask_and_own_steps_change_no_bit(void **state) {
  double y[CELLS][SIZE];
  double columns[SIZE][CELLS];
  double steps[CELLS];
  const unsigned char mask[CELLS] = {1, 0, 1, 1, 1, 0, 1};
  fill(y);
  for (int i = 0; i < SIZE * CELLS; i++)
    columns[i / CELLS][i % CELLS] = y[i % CELLS][i / CELLS];
  for (int c = 0; c < CELLS; c++)
    steps[c] = dt * c / 4;
  const kf_cells cells = {sizeof cells,
                          .count = CELLS,
                          .species = (double *)columns + CELLS,
                          .species_stride = CELLS,
                          .temperature = columns[0],
                          .mask = mask,
                          .dt = steps};
  advance(KF_CONSTANT_VOLUME, &cells, NAN);
  for (int c = 0; c < CELLS; c++) {
    const kf_cells one = cells_of(y[c], 1);
    if (mask[c] && c > 0)
      advance(KF_CONSTANT_VOLUME, &one, steps[c]);
    for (int i = 0; i < SIZE; i++)
      assert_within(columns[i][c], y[c][i], 0);
  }
}

static void a_failed_cell_keeps_its_input_and_spares_the_rest(void **state) {
  const int expected[CELLS] = {
      KF_CELL_BAD_STATE, KF_CELL_BAD_DT,         KF_CELL_BAD_FORCING,
      KF_CELL_OK,        KF_CELL_TOO_MANY_STEPS, KF_CELL_BAD_STATE,
      KF_CELL_OK};
  const double steps[CELLS] = {1e-9, -1, 1e-9, 1e-9, 1, 1e-9, 1e-9};
  const double heating[CELLS] = {[2] = NAN};
  double y[CELLS][SIZE];
  double given[CELLS][SIZE];
  int status[CELLS];
  fill(y);
  y[0][0] = NAN;
  y[5][1 + H2] = -1;
  memcpy(given, y, sizeof y);
  kf_cells cells = cells_of((double *)y, CELLS);
  cells.dt = steps;
  cells.energy_forcing = heating;
  cells.status = status;
  kf_solver *solver = solver_with(KF_CONSTANT_VOLUME, "max-steps", "200");
  kf_error error;
  assert_int_equal(kf_solver_advance(solver, &cells, 0, &error),
                   KF_CELLS_FAILED);
  assert_non_null(strstr(error.message, "5 of 7 cells"));
  for (int c = 0; c < CELLS; c++) {
    const kf_cells one = cells_of(given[c], 1);
    if (expected[c] == KF_CELL_OK)
      advance(KF_CONSTANT_VOLUME, &one, steps[c]);
    assert_int_equal(status[c], expected[c]);
    assert_memory_equal(y[c], given[c], sizeof y[c]);
  }
  kf_solver_free(solver);
}

static void step_and_cost_come_back_for_the_next_call(void **state) {
  double y[CELLS][SIZE];
  double cold[CELLS][SIZE];
  double step[CELLS] = {0};
  double cost[CELLS] = {0};
  fill(y);
  fill(cold);
  kf_cells cells = cells_of((double *)y, CELLS);
  cells.step = step;
  cells.cost = cost;
  advance(KF_CONSTANT_VOLUME, &cells, dt);
  assert_true(step[0] > 0 && cost[CELLS - 1] > cost[0]);
  advance(KF_CONSTANT_VOLUME, &cells, dt);
  cells = cells_of((double *)cold, CELLS);
  advance(KF_CONSTANT_VOLUME, &cells, 2 * dt);
  for (int c = 0; c < CELLS; c++)
    assert_close(y[c][0], cold[c][0], 1e-6);
}

static void an_inert_gas_is_left_alone(void **state) {
  double y[SIZE] = {300, [1 + N2] = 0.04};
  const kf_cells cell = cells_of(y, 1);
  kf_solver *solver = solver_with(KF_CONSTANT_VOLUME, "rtol", "1e-6");
  for (int call = 0; call < 100; call++)
    assert_done(kf_solver_advance, solver, &cell, dt);
  kf_solver_free(solver);
  assert_close(y[0], 300, 1e-14);
  assert_close(y[1 + N2], 0.04, 1e-14);
}

/* Cantera ignites this mixture at 23 ms, from radicals that start below atol.
 * Neither a cold start nor a long warm step may jump over that. */
static void a_slow_ignition_is_not_stepped_over(void **state) {
  for (int i = 0; i < 6; i++) {
    double y[SIZE];
    hydrogen_mixture(800, y);
    for (int k = 1; k < SIZE; k++)
      y[k] /= 10;
    double step = i % 2 && strcmp(type, "rodas4") == 0 ? 1 : 0;
    kf_cells cell = cells_of(y, 1);
    cell.step = &step;
    kf_solver *solver = solver_of(
        model, i / 2, SETTINGS("type", type, "linear-solver", linear_solver));
    assert_done(kf_solver_advance, solver, &cell, 0.1);
    kf_solver_free(solver);
    assert_true(y[0] > 2000);
  }
}

static void a_wrong_description_is_refused(void **state) {
  double y[CELLS][SIZE];
  fill(y);
  kf_cells wrong[4];
  for (int i = 0; i < COUNT(wrong); i++)
    wrong[i] = cells_of((double *)y, CELLS);
  wrong[0].struct_size = 0;
  wrong[1].temperature = NULL;
  wrong[2].basis = KF_MASS_FRACTIONS;
  wrong[3].cell_stride = 3;
  kf_solver *solver = solver_with(KF_CONSTANT_VOLUME, "threads", "1");
  for (int i = 0; i < COUNT(wrong); i++)
    assert_int_equal(kf_solver_advance(solver, &wrong[i], dt, NULL),
                     KF_BAD_INPUT);
  kf_solver_free(solver);
}

static void a_struct_of_another_size_is_refused(void **state) {
  double y[CELLS][SIZE];
  fill(y);
  kf_cells cells = cells_of((double *)y, CELLS);
  const size_t sizes[] = {0, sizeof cells - sizeof(void *),
                          sizeof cells + sizeof(void *)};
  kf_solver *solver = solver_with(KF_CONSTANT_VOLUME, "threads", "1");
  for (int i = 0; i < COUNT(sizes); i++) {
    kf_error error;
    cells.struct_size = sizes[i];
    assert_int_equal(kf_solver_advance(solver, &cells, dt, &error),
                     KF_BAD_INPUT);
    assert_non_null(strstr(error.message, "sizeof(kf_cells), or recompile"));
  }
  kf_solver_free(solver);
}

int main(int count, char **words) {
  type = count > 1 ? words[1] : "rodas4";
  linear_solver = count > 2 ? words[2] : "sparse";
  if (kf_model_load("h2.yaml", &model, NULL) != KF_OK)
    return 1;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_description_of_a_cell_gives_one_result),
      cmocka_unit_test(energy_and_pressure_are_kept_to_round_off),
      cmocka_unit_test(heated_argon_follows_the_closed_form),
      cmocka_unit_test(species_forcing_adds_mass_and_no_energy),
      cmocka_unit_test(layout_mask_and_own_steps_change_no_bit),
      cmocka_unit_test(a_failed_cell_keeps_its_input_and_spares_the_rest),
      cmocka_unit_test(step_and_cost_come_back_for_the_next_call),
      cmocka_unit_test(an_inert_gas_is_left_alone),
      cmocka_unit_test(a_slow_ignition_is_not_stepped_over),
      cmocka_unit_test(a_wrong_description_is_refused),
      cmocka_unit_test(a_struct_of_another_size_is_refused)};
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  kf_model_free(model);
  return failures;
}
