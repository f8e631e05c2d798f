/* Mechanisms, reactors and methods give on the GPU what they do on the CPU. */
#include "tests/gpu/groups.h"
#include "tests/gpu/mesh.h"

#include "rate_laws.h"

static const char *const laws_file = "tests/data/rate_laws.yaml";
static const double dt = 1e-7;

static const kf_model *model_of(const char *path, const char *phase,
                                int thermo_order) {
  const kf_read_options options = {sizeof options, phase, thermo_order};
  kf_mechanism *mechanism = NULL;
  const kf_model *model = NULL;
  assert_done(kf_mechanism_read, path, &options, &mechanism);
  assert_done(kf_mechanism_model, mechanism, NULL, &model);
  kf_mechanism_free(mechanism);
  return model;
}

static void check_and_free(const kf_model *model, size_t few, double time) {
  assert_advances_as_cpu(mesh_of(model, cell_count(few)), KF_CONSTANT_VOLUME,
                         DEFAULTS, time);
  kf_model_free(model);
}

static void every_rate_law_agrees(void **state) {
  const char *const phases[] = {"arrhenius",    "three-body", "lindemann",
                                "troe",         "sri",        "plog",
                                "fractional",   "activated",  "units-section",
                                "orders",       "chebyshev",  "blowers-masel",
                                "linear-burke", "all"};
  for (int i = 0; i < COUNT(phases); i++) {
    print_message("%s\n", phases[i]);
    check_and_free(model_of(laws_file, phases[i], 0), 2, dt);
  }
}

static void shomate_nasa9_and_constant_cp_agree(void **state) {
  check_and_free(model_of(laws_file, "thermo-models", 0), 4, dt);
}

static void refitted_thermo_agrees(void **state) {
  check_and_free(model_of("mechanisms/h2.yaml", NULL, 8), 2, dt);
}

/* Without nitrogen, some would burn far beyond the thermo's range. */
static void fractional_orders_agree_as_fuel_runs_out(void **state) {
  const kf_model *model = model_of("tests/soak/two_step.yaml", NULL, 0);
  mesh m = mesh_of(model, cell_count(3));
  for (size_t cell = 0; cell < m.cells.count; cell++)
    *species_at(&m, cell, kf_model_species_index(model, "N2")) += 0.1;
  assert_advances_as_cpu(m, KF_CONSTANT_VOLUME, DEFAULTS, 1e-4);
  kf_model_free(model);
}

static void every_shipped_mechanism_agrees(void **state) {
  const char *const files[] = {"mechanisms/air.yaml", "mechanisms/ammonia.yaml",
                               "mechanisms/gri30.yaml",
                               "mechanisms/n-dodecane.yaml"};
  for (int i = 0; i < COUNT(files); i++)
    check_and_free(model_of(files[i], NULL, 0), 1, i ? 1e-11 : dt);
}

static void a_generated_model_agrees(void **state) {
  assert_advances_as_cpu(mesh_of(rate_laws_model(), cell_count(2)),
                         KF_CONSTANT_PRESSURE, DEFAULTS, dt);
}

/* At 40 K, a product of the species' exponentials would overflow. */
static void radicals_recombine_in_very_cold_gas(void **state) {
  mesh m = mesh_of(hydrogen, cell_count(2));
  for (size_t cell = 0; cell < m.cells.count; cell++)
    m.cells.temperature[cell] = 40 + (double)(cell % 10);
  assert_advances_as_cpu(m, KF_ISOTHERMAL, SETTINGS("type", "rodas4"), dt);
}

static void an_inert_gas_is_heated(void **state) {
  const kf_model *model = model_of(laws_file, "inert", 0);
  mesh m = mesh_of(model, cell_count(2));
  for (size_t cell = 0; cell < m.cells.count; cell++)
    ((double *)m.spare.energy_forcing)[cell] = 1e7;
  m.cells.energy_forcing = m.spare.energy_forcing;
  assert_advances_as_cpu(m, KF_CONSTANT_PRESSURE, DEFAULTS, 1e-4);
  kf_model_free(model);
}

static void every_closed_reactor_agrees(void **state) {
  for (int kind = KF_CONSTANT_VOLUME; kind <= KF_ISOTHERMAL; kind++)
    assert_advances_as_cpu(mesh_of(hydrogen, cell_count(2)), kind, DEFAULTS,
                           1e-5);
}

static void every_native_method_agrees(void **state) {
  const char *const methods[] = {
      "rk4",  "backward-euler", "sdirk2",  "sdirk4", "ros2",  "yass",
      "ros3", "rodas4",         "rodas5p", "exprb4", "radau7"};
  for (int i = 0; i < COUNT(methods); i++) {
    print_message("%s\n", methods[i]);
    assert_advances_as_cpu(mesh_of(hydrogen, cell_count(1)), i % 2,
                           SETTINGS("type", methods[i]), 3e-9);
  }
}

static void a_fixed_step_agrees(void **state) {
  assert_advances_as_cpu(mesh_of(hydrogen, cell_count(2)), KF_CONSTANT_VOLUME,
                         SETTINGS("type", "ros3", "step", "1e-11"), 1e-10);
}

int test_chemistry(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_rate_law_agrees),
      cmocka_unit_test(shomate_nasa9_and_constant_cp_agree),
      cmocka_unit_test(refitted_thermo_agrees),
      cmocka_unit_test(fractional_orders_agree_as_fuel_runs_out),
      cmocka_unit_test(every_shipped_mechanism_agrees),
      cmocka_unit_test(a_generated_model_agrees),
      cmocka_unit_test(radicals_recombine_in_very_cold_gas),
      cmocka_unit_test(an_inert_gas_is_heated),
      cmocka_unit_test(every_closed_reactor_agrees),
      cmocka_unit_test(every_native_method_agrees),
      cmocka_unit_test(a_fixed_step_agrees)};
  return cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
}
