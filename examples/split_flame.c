/* A premixed flame in one dimension, with Strang splitting:
 *
 *   split_flame [MECHANISM FUEL MOLES]
 *
 * MOLES of fuel burn with each mole of oxygen, in air at 300 K and 1 atm. Each
 * cell holds a fixed mass of gas and moves with it, so there is no convection.
 * The burnt gas is in the first cells. */
#include <kinforge/kinforge.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS = 128, BURNT = 64, OUTPUTS = 8, CELLS_PER_OUTPUT = 25 };
static const double P = 101325, fresh_T = 300, fresh_width = 8e-6; /* m */

static kf_solver *solver;
static kf_cells cells;
static kf_properties wanted;
static kf_error error;
static const double *W;  /* molar masses */
static int n;            /* the number of species */
static double cell_mass; /* kg/m^2 */

/* The unknowns are h and Y. Species k of cell c is at [c * n + k]. */
static double h[CELLS], *Y, fresh_h, *fresh_Y, *old_Y, *flux;
static double T[CELLS], rho[CELLS], mean_W[CELLS], cp[CELLS], lambda[CELLS];
static double *X, *species_h, *D;

static void require(int holds, const char *message) {
  if (!holds) {
    fprintf(stderr, "split_flame: %s\n", message);
    exit(1);
  }
}

static void check(kf_status status) { require(status == KF_OK, error.message); }

static void describe_arrays(void) {
  double **arrays[] = {&Y, &fresh_Y, &old_Y, &flux, &X, &species_h, &D};
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) {
    *arrays[i] = calloc(CELLS * (size_t)n, sizeof(double));
    require(*arrays[i] != NULL, "out of memory");
  }
  cells = (kf_cells){
      sizeof cells,   .count = CELLS,       .basis = KF_MASS_FRACTIONS,
      .species = Y,   .energy = h,          .temperature = T,
      .density = rho, .uniform_pressure = P};
  wanted = (kf_properties){sizeof wanted,
                           .molar_mass.values = mean_W,
                           .cp.values = cp,
                           .conductivity.values = lambda,
                           .mole_fractions.values = X,
                           .species_enthalpies.values = species_h,
                           .diffusion.values = D};
}

static void fill_with_fresh_gas(const kf_model *model, const char *fuel,
                                double moles) {
  const char *names[] = {fuel, "O2", "N2"};
  const double amounts[] = {moles, 1, 3.76};
  for (int i = 0; i < 3; i++) {
    const int k = kf_model_species_index(model, names[i]);
    require(k >= 0, "the mechanism must have the fuel, O2 and N2");
    for (int c = 0; c < CELLS; c++) {
      X[c * n + k] =
          amounts[i] / (moles + 4.76) * P / (KF_GAS_CONSTANT * fresh_T);
      T[c] = fresh_T;
    }
  }
  const kf_cells given = {
      sizeof given, .count = CELLS,   .basis = KF_CONCENTRATIONS,
      .species = X, .temperature = T, .density = rho};
  const kf_properties unknowns = {sizeof unknowns, .enthalpy.values = h,
                                  .mass_fractions.values = Y};
  check(kf_solver_properties(solver, &given, &unknowns, &error));
  fresh_h = h[0];
  memcpy(fresh_Y, Y, (size_t)n * sizeof *Y);
  cell_mass = rho[0] * fresh_width;
}

/* Heats the first cells until they burn, then takes that heat away again. */
static void ignite(void) {
  for (int sign = 1; sign >= -1; sign -= 2) {
    for (int c = 0; c < BURNT; c++)
      h[c] += sign * 2e6;
    check(kf_solver_advance(solver, &cells, 0.01, &error));
  }
}

/* Passes heat and species from cell a to the next, for the time dt. */
static void cross_face(int a, double dt) {
  const int b = a + 1;
  const double distance = cell_mass * (1 / rho[a] + 1 / rho[b]) / 2;
  const double Ma = rho[a] / mean_W[a], Mb = rho[b] / mean_W[b];
  double heat = (lambda[a] + lambda[b]) / 2 * (T[a] - T[b]) / distance;
  double net_flux = 0;
  for (int k = 0, i = a * n, j = b * n; k < n; k++, i++, j++) {
    flux[k] = W[k] * (Ma * D[i] + Mb * D[j]) / 2 * (X[i] - X[j]) / distance;
    net_flux += flux[k];
  }
  for (int k = 0, i = a * n, j = b * n; k < n; k++, i++, j++) {
    /* The correction velocity, so that no mass crosses the face. */
    flux[k] -= net_flux * W[k] * (X[i] + X[j]) / (mean_W[a] + mean_W[b]);
    heat += flux[k] * (species_h[i] + species_h[j]) / 2;
    Y[i] -= flux[k] * dt / cell_mass;
    Y[j] += flux[k] * dt / cell_mass;
  }
  h[a] -= heat * dt / cell_mass;
  h[b] += heat * dt / cell_mass;
}

/* Heun's method: the mean of the start and of two Euler steps from it. */
static void diffuse(double dt) {
  double old_h[CELLS];
  memcpy(old_h, h, sizeof h);
  memcpy(old_Y, Y, (size_t)n * sizeof h);
  for (int stage = 0; stage < 2; stage++) {
    check(kf_solver_properties(solver, &cells, &wanted, &error));
    for (int c = 0; c + 1 < CELLS; c++)
      cross_face(c, dt);
  }
  for (int c = 0; c < CELLS; c++)
    h[c] = (h[c] + old_h[c]) / 2;
  for (int i = 0; i < CELLS * n; i++)
    Y[i] = (Y[i] + old_Y[i]) / 2;
}

/* The limit of explicit diffusion. */
static double stable_step(void) {
  double fastest = 0;
  check(kf_solver_properties(solver, &cells, &wanted, &error));
  for (int c = 0; c < CELLS; c++) {
    fastest = fmax(fastest, rho[c] * lambda[c] / cp[c]);
    for (int k = 0; k < n; k++)
      fastest = fmax(fastest, rho[c] * rho[c] * D[c * n + k]);
  }
  return 0.45 * cell_mass * cell_mass / fastest;
}

/* A cell counts in part as it warms to 1000 K. */
static double burnt_cells(void) {
  double burnt = 0;
  for (int c = 0; c < CELLS; c++)
    burnt += fmin(1, (T[c] - fresh_T) / (1000 - fresh_T));
  return burnt;
}

/* Runs until one more cell has burnt, and returns the time that took. The grid
 * then follows the flame: it drops a burnt cell, and adds a fresh one. */
static double burn_one_cell(void) {
  const double dt = stable_step();
  double t = 0;
  while (burnt_cells() < BURNT + 1) {
    check(kf_solver_advance(solver, &cells, dt / 2, &error));
    diffuse(dt);
    check(kf_solver_advance(solver, &cells, dt / 2, &error));
    t += dt;
    require(t < fresh_width / 0.005, "the flame has gone out");
  }
  memmove(h, h + 1, (CELLS - 1) * sizeof *h);
  memmove(Y, Y + n, (CELLS - 1) * (size_t)n * sizeof *Y);
  h[CELLS - 1] = fresh_h;
  memcpy(Y + (CELLS - 1) * n, fresh_Y, (size_t)n * sizeof *Y);
  check(kf_solver_properties(solver, &cells, NULL, &error));
  return t;
}

int main(int argc, char **argv) {
  const kf_model *model = NULL;
  require(argc == 1 || argc == 4, "usage: split_flame [MECHANISM FUEL MOLES]");
  char *rest = "";
  const double moles = argc > 1 ? strtod(argv[3], &rest) : 2;
  require(!*rest, "MOLES must be a number");
  check(kf_model_load(argc > 1 ? argv[1] : "h2.yaml", &model, &error));
  check(kf_solver_create(model, KF_CONSTANT_PRESSURE, NULL, &solver, &error));
  n = kf_model_species_count(model);
  W = kf_model_molar_masses(model);
  describe_arrays();
  fill_with_fresh_gas(model, argc > 1 ? argv[2] : "H2", moles);
  ignite();
  for (int output = 0; output < OUTPUTS; output++) {
    double t = 0, burnt = CELLS_PER_OUTPUT - burnt_cells();
    for (int i = 0; i < CELLS_PER_OUTPUT; i++)
      t += burn_one_cell();
    burnt += burnt_cells();
    printf("flame speed: %.4f m/s\n", burnt * fresh_width / t);
  }
  kf_solver_free(solver);
  kf_model_free(model);
  return 0;
}
