/* Each part of the kernels, briefly, on real threads for ThreadSanitizer. */
#include "tests/gpu/mesh.h"

/* The cells are on the device and have costs, so they are ordered first. */
static void advance_and_free(mesh m, kf_reactor_kind kind,
                             const char *const *settings, double dt,
                             kf_counter counter) {
  kf_solver *solver = gpu_solver(m.model, kind, settings);
  m.cells.cost = m.spare.cost;
  void *block = upload(&m);
  const kf_cells cells = cells_on_device(&m, block);
  assert_done(kf_solver_advance, solver, &cells, dt);
  download_and_free(block, &m);
  for (size_t cell = 0; cell < cells.count; cell++)
    assert_int_equal(m.cells.status[cell], KF_CELL_OK);
  assert_true(kf_solver_count(solver, counter) > 0);
  kf_solver_free(solver);
  free_mesh(&m);
}

static void exprb4_with_every_rate_law_has_no_race(void **state) {
  const kf_model *model = load("tests/data/rate_laws.yaml", NULL);
  advance_and_free(mesh_of(model, 2), KF_CONSTANT_VOLUME,
                   SETTINGS("type", "exprb4", "rtol", "1e-3"), 1e-12,
                   KF_JACOBIAN_EVALUATIONS);
  kf_model_free(model);
}

static void radau7_at_constant_pressure_has_no_race(void **state) {
  mesh m = mesh_as(hydrogen, 2, KF_MASS_FRACTIONS, BY_SPECIES);
  m.cells.pressure = m.spare.pressure;
  m.cells.energy = m.spare.energy;
  m.cells.energy_forcing = m.spare.energy_forcing;
  ((double *)m.spare.energy_forcing)[0] = 1e9;
  advance_and_free(m, KF_CONSTANT_PRESSURE,
                   SETTINGS("type", "radau7", "rtol", "1e-3"), 1e-10,
                   KF_JACOBIAN_EVALUATIONS);
}

/* A negative pool of H atoms grows as a positive one would. */
static void a_retry_has_no_race(void **state) {
  mesh m = mesh_of(hydrogen, 2);
  double y[SIZE];
  hydrogen_mixture(1200, y);
  y[1 + H] = -1e-5 * y[1 + H2];
  m.cells.temperature[0] = y[0];
  memcpy(m.cells.species, y + 1, SPECIES * sizeof *y);
  advance_only_every(&m, 1, 1e-14);
  ((double *)m.spare.dt)[0] = 1e-5;
  advance_and_free(m, KF_CONSTANT_VOLUME,
                   SETTINGS("rtol", "1e-2", "atol", "1e-7"), 0,
                   KF_RETRIED_CELLS);
}

static void staged_cells_have_no_race(void **state) {
  kf_solver *solver = gpu_solver(hydrogen, KF_CONSTANT_VOLUME, DEFAULTS);
  mesh m = mesh_of(hydrogen, 3);
  assert_done(kf_solver_advance, solver, &m.cells, 1e-11);
  assert_true(kf_solver_count(solver, KF_STEPS) >= 3);
  free_mesh(&m);
  kf_solver_free(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(exprb4_with_every_rate_law_has_no_race),
      cmocka_unit_test(radau7_at_constant_pressure_has_no_race),
      cmocka_unit_test(a_retry_has_no_race),
      cmocka_unit_test(staged_cells_have_no_race)};
  gpu_kernel = "thread";
  const int failed =
      cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
  gpu_kernel = "block";
  return failed + cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
}
