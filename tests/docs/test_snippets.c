/* The manual's C. Usage: test_snippets PROGRAM */
#include "methane.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

static char *program;
static const double dt = 2e-3;
static kf_error error;

static void any_solver(void **state) {
  (void)state;
  kf_config *config = NULL;
  kf_solver *solver = NULL;
  const size_t n = 1;
  double T[GRI30_SIZE];
  double *C = T + 1;
  fresh_methane(T);
#include "any-solver.inc"
  assert_burnt(*T);
  kf_solver_free(solver);
  kf_config_free(config);
}

static void conserved_cells(void **state) {
  (void)state;
  enum { n = 2 };
  const kf_model *model = gri30_model();
  const unsigned char interior[n] = {0, 1};
  double y[GRI30_SIZE];
  fresh_methane(y);
  double rho_Y[GRI30_SPECIES * n] = {0};
  double rho_e[n] = {0, property_of(model, y, KF_DENSITY) *
                            property_of(model, y, KF_INTERNAL_ENERGY)};
  double T[n] = {0, 300};
  int status[n];
  for (int i = 0; i < GRI30_SPECIES; i++)
    rho_Y[i * n + 1] = y[1 + i] * kf_model_molar_masses(model)[i];
#include "conserved-cells.inc"
  kf_solver *solver = solver_of(model, KF_CONSTANT_VOLUME, SETTINGS(NULL));
  assert_done(kf_solver_advance, solver, &cells, dt);
  assert_burnt(T[1]);
  kf_solver_free(solver);
}

/* Argon has cp = 5 R / 2, and sound travels at sqrt(5 R T / 3). */
static void host_properties(void **state) {
  (void)state;
  enum { n = 2 };
  const double R = KF_GAS_CONSTANT / 39.95;
  double C[2][GRI30_SIZE] = {{300, [1 + GRI30_SPECIES_AR] = 0.04},
                             {600, [1 + GRI30_SPECIES_AR] = 0.04}};
  double cp[n], a[n], D[GRI30_SPECIES * n];
  const kf_cells cells = {sizeof cells,        .count = n,
                          .species = C[0] + 1, .cell_stride = GRI30_SIZE,
                          .temperature = C[0], .scalar_stride = GRI30_SIZE};
  kf_solver *solver =
      solver_of(gri30_model(), KF_CONSTANT_VOLUME, SETTINGS(NULL));
#include "host-properties.inc"
  assert_close(cp[1], 2.5 * R, 1e-12);
  assert_close(a[1], sqrt(5 * R * 600 / 3), 1e-12);
  assert_true(D[0] < D[1]);
  kf_solver_free(solver);
}

/* Over a short step, that is Euler's. */
static void raw_parts(void **state) {
  (void)state;
  const double h = 1e-18;
  kf_reactor *reactor = NULL;
  double y[GRI30_SIZE];
  double dy[GRI30_SIZE];
  double dydt[GRI30_SIZE];
  fresh_methane(y);
  assert_done(kf_reactor_create, gri30_model(), KF_CONSTANT_VOLUME, &reactor);
#include "raw-parts.inc"
  kf_reactor_source(reactor, y, dydt);
  assert_close(dy[0], h * dydt[0], 1e-6);
  kf_reactor_free(reactor);
}

static void block_parts(void **state) {
  (void)state;
  const kf_model *model = gri30_model();
  const size_t count = 2;
  const double h = 1e-18;
  kf_block *block = NULL;
  kf_error error;
  double y[2 * GRI30_SIZE], dy[2 * GRI30_SIZE], dydt[2 * GRI30_SIZE];
  fresh_methane(y);
  fresh_methane(y + GRI30_SIZE);
#include "block-parts.inc"
  kf_block_source(block, y, dydt);
  assert_close(dy[GRI30_SIZE], h * dydt[0], 1e-6);
  kf_block_free(block);
}

static void generated_c(void **state) {
  (void)state;
  static double J[GRI30_SIZE * GRI30_SIZE];
  double y[GRI30_SIZE];
  double dydt[GRI30_SIZE];
  fresh_methane(y);
#include "generated-c.inc"
  assert_int_equal(outcome, GRI30_DONE);
  assert_burnt(y[0]);

  double properties[KF_MIXTURE_PROPERTIES];
  gri30_mixture_thermo(y, properties);
  const double before = properties[KF_DENSITY] * properties[KF_INTERNAL_ENERGY];
  double rho_e = before;
#include "generated-extras.inc"
  assert_int_equal(outcome, GRI30_DONE);
  gri30_mixture_thermo(y, properties);
  assert_close(properties[KF_DENSITY] * properties[KF_INTERNAL_ENERGY] - before,
               1e8 * dt, 1e-9);
  assert_close(rho_e - before, 1e8 * dt, 1e-9);
  free(work);
}

/* The T that `kinforge advance` gives the one cell of failed.csv. */
static double replayed_temperature(void) {
  char *const words[] = {program, "advance",      "gri30.yaml", "failed.csv",
                         "-o",    "replayed.csv", NULL};
  pid_t child = 0;
  int status = -1;
  char row[4096];
  assert_int_equal(posix_spawn(&child, program, NULL, NULL, words, environ), 0);
  assert_int_equal(waitpid(child, &status, 0), child);
  assert_int_equal(status, 0);
  FILE *table = fopen("replayed.csv", "r");
  assert_true(fgets(row, sizeof row, table) && fgets(row, sizeof row, table));
  fclose(table);
  return strtod(row, NULL);
}

/* The cell fails for want of steps. Given them, the replay has the host's bits.
 */
static void saved_cells_are_replayed(void **state) {
  (void)state;
  const kf_model *model = load("gri30.yaml", NULL);
  double y[GRI30_SIZE];
  fresh_methane(y);
  double energy = property_of(model, y, KF_DENSITY) *
                  property_of(model, y, KF_INTERNAL_ENERGY);
  double step = 3e-7;
  const double heating = 1e6;
  int status = 0;
  y[0] = 700;
  const kf_cells cells = {sizeof cells,      .count = 1,
                          .species = y + 1,  .temperature = y,
                          .energy = &energy, .energy_forcing = &heating,
                          .step = &step,     .status = &status};
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("max-steps", "5"));
  unlink("failed.csv");
#include "save-failed.inc"
  kf_solver_free(solver);
  solver = solver_of(model, KF_CONSTANT_VOLUME, SETTINGS(NULL));
  assert_done(kf_solver_advance, solver, &cells, dt);
  assert_close(replayed_temperature(), y[0], 0);
  kf_solver_free(solver);
  kf_model_free(model);
}

static void a_sample_is_saved(void **state) {
  (void)state;
  const double dt = 1e-6;
  double y[SIZE];
  hydrogen_mixture(1200, y);
  const kf_model *model = load("h2.yaml", NULL);
  const kf_cells cells = cells_of(y, 1);
  kf_solver *solver = solver_of(model, KF_CONSTANT_VOLUME, SETTINGS(NULL));
  unlink("sample.csv");
#include "save-sample.inc"
  assert_int_equal(unlink("sample.csv"), 0);
  kf_solver_free(solver);
  kf_model_free(model);
}

int main(int count, char **words) {
  program = words[count - 1];
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_solver),
      cmocka_unit_test(conserved_cells),
      cmocka_unit_test(host_properties),
      cmocka_unit_test(raw_parts),
      cmocka_unit_test(block_parts),
      cmocka_unit_test(generated_c),
      cmocka_unit_test(a_sample_is_saved),
      cmocka_unit_test(saved_cells_are_replayed)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
