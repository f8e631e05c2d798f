/* A host as it was written against version 1.0. It must never need changing.
 * Usage: program SOLVER.yaml. The expected values are Cantera 3.2's. */
#include "stored.h"

#include <kinforge/kinforge.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double fresh[STORED_SIZE] = {
    1150, 0.004183386262355687, 0, 0, 0.0020916931311778437, 0, 0, 0,
    0,    0.014641851918244906};
static const double end = 120e-6, burnt = 2564.3548, delay = 4.954398e-5;
static kf_error error;

static void require(int holds, const char *what) {
  if (holds)
    return;
  fprintf(stderr, "FAILED: %s %s\n", what, error.message);
  exit(1);
}

static int near(double value, double expected) {
  return fabs(value / expected - 1) < 1e-3;
}

static void use_cells(const kf_model *model, kf_solver *solver) {
  double properties[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(model, fresh, properties);
  require(near(properties[KF_CP], 768.34509), "cp");
  double Y[STORED_SPECIES][2];
  for (int i = 0; i < STORED_SPECIES; i++)
    Y[i][0] = Y[i][1] =
        fresh[1 + i] * kf_model_molar_masses(model)[i] / properties[KF_DENSITY];
  double T[2] = {300, 300};
  double h[2] = {properties[KF_ENTHALPY], properties[KF_ENTHALPY]};
  double P[2] = {2e5, 2e5};
  const double dt[2] = {end, -1};
  double step[2] = {0};
  double cost[2] = {0};
  int status[2];
  const kf_cells cells = {
      sizeof cells,    .count = 2,          .basis = KF_MASS_FRACTIONS,
      .species = Y[0], .species_stride = 2, .temperature = T,
      .energy = h,     .pressure = P,       .dt = dt,
      .step = step,    .cost = cost,        .status = status};
  require(kf_solver_advance(solver, &cells, 0, &error) == KF_CELLS_FAILED,
          "advance");
  require(status[0] == KF_CELL_OK && status[1] == KF_CELL_BAD_DT, "status");
  require(near(T[0], burnt) && cost[0] > 0, "a cell's T");
  require(!kf_solver_save_failed(solver, &cells, 0, "failed.csv", &error),
          "save");
}

static void use_runs(kf_solver *solver) {
  double y[STORED_SIZE];
  double found = 0;
  const kf_run run = {sizeof run, .end = end, .rise = 400, .delay = &found};
  memcpy(y, fresh, sizeof y);
  require(!kf_solver_integrate(solver, y, &run, &error) && near(y[0], burnt) &&
              near(found, delay),
          "a run");
  double swept = 0;
  const kf_sweep sweep = {sizeof sweep, .count = 1, .states = fresh,
                          .delays = &swept};
  require(!kf_solver_sweep(solver, &run, &sweep, &error) && near(swept, delay),
          "a sweep");
  require(kf_solver_count(solver, KF_STEPS) > 0, "steps");
}

static void use_raw_parts(const kf_model *model) {
  kf_reactor *reactor = NULL;
  double values[STORED_SIZE * STORED_SIZE];
  const int H = kf_model_species_index(model, "H");
  require(!kf_reactor_create(model, KF_ISOTHERMAL, &reactor, &error),
          "a reactor");
  require(!kf_reactor_source(reactor, fresh, values) &&
              near(values[1 + H], 2.147036e-5),
          "the source");
  require(!kf_reactor_jacobian(reactor, fresh, values), "the Jacobian");
  require(!kf_reactor_transport(reactor, 1, fresh, values, &error) &&
              near(values[0], 5.90718e-5),
          "viscosity");
  kf_reactor_free(reactor);
}

static void use_model(const kf_model *model, const kf_config *config) {
  kf_solver *solver = NULL;
  require(
      !kf_solver_create(model, KF_CONSTANT_PRESSURE, config, &solver, &error),
      "a solver");
  use_cells(model, solver);
  use_runs(solver);
  use_raw_parts(model);
  kf_solver_free(solver);
}

static int decay(void *data, const double *y, double *dydt) {
  *dydt = -*(const double *)data * *y;
  return 0;
}

static void use_own_system(void) {
  double rate = 2;
  double y = 1;
  const kf_system system = {sizeof system, .size = 1, .data = &rate,
                            .source = decay};
  const kf_run run = {sizeof run, .end = 1};
  kf_solver *solver = NULL;
  require(!kf_solver_create_for_system(&system, NULL, &solver, &error) &&
              !kf_solver_integrate(solver, &y, &run, &error) &&
              near(y, exp(-2)),
          "a system");
  kf_solver_free(solver);
}

static void use_generated_code(void) {
  double y[STORED_SIZE];
  double *work = calloc(stored_work_size(), sizeof *work);
  stored_settings settings = stored_default_settings();
  settings.method = STORED_ROS3;
  memcpy(y, fresh, sizeof y);
  require(stored_advance(&settings, STORED_CONSTANT_PRESSURE, y, end, NULL,
                         work) == STORED_DONE &&
              near(y[0], burnt),
          "generated code");
  free(work);
}

int main(int count, char **words) {
  const kf_read_options options = {sizeof options, .thermo_order = 12};
  kf_config *config = NULL;
  kf_mechanism *mechanism = NULL;
  const kf_model *loaded = NULL;
  require(!kf_config_read(words[count - 1], &config, &error) &&
              !kf_config_set(config, "max-steps", "90000", &error),
          "a config");
  require(!kf_mechanism_read("h2.yaml", &options, &mechanism, &error) &&
              !kf_mechanism_model(mechanism, NULL, &loaded, &error),
          "a mechanism");
  use_model(stored_model(), config);
  use_model(loaded, config);
  use_own_system();
  use_generated_code();
  kf_model_free(loaded);
  kf_mechanism_free(mechanism);
  kf_config_free(config);
  puts("all passed");
  return 0;
}
