#include "flame.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double fresh_width = 8e-6; /* of a cell, in m */

static double moles_in(const flame *f, const double *y) {
  double moles = 0;
  for (int k = 1; k < f->size; k++)
    moles += y[k];
  return moles;
}

static int place_of(const flame *f, const char *species) {
  return 1 + kf_model_species_index(f->model, species);
}

void flame_first_state(const flame *f, int cell, double *y) {
  const int burnt = cell < FLAME_CELLS / 8;
  memset(y, 0, (size_t)f->size * sizeof *y);
  y[0] = burnt ? 2300 : 300;
  y[place_of(f, burnt ? "H2O" : "H2")] = 2;
  y[place_of(f, "O2")] = burnt ? 0 : 1;
  y[place_of(f, "N2")] = 3.76;
  const double scale = 101325 / (KF_GAS_CONSTANT * y[0]) / moles_in(f, y);
  for (int k = 1; k < f->size; k++)
    y[k] *= scale;
}

/* Without an energy, the cells are only read. */
static int find_properties(const flame *f, int count, const double *y) {
  const kf_cells cells = {sizeof cells,
                          .count = (size_t)count,
                          .temperature = (double *)y,
                          .species = (double *)y + 1,
                          .cell_stride = f->size,
                          .scalar_stride = f->size};
  const kf_properties wanted = {sizeof wanted,
                                .density.values = f->density,
                                .molar_mass.values = f->molar_mass,
                                .cp.values = f->cp,
                                .conductivity.values = f->conductivity,
                                .mole_fractions.values = f->X,
                                .species_cp.values = f->species_cp,
                                .diffusion.values = f->D};
  return kf_solver_properties(f->solver, &cells, &wanted, NULL) != KF_OK;
}

int flame_create(flame *f) {
  kf_error error;
  *f = (flame){.model = NULL};
  if (kf_model_load("h2.yaml", &f->model, &error) ||
      kf_solver_create(f->model, KF_CONSTANT_PRESSURE, NULL, &f->solver,
                       &error)) {
    fprintf(stderr, "%s\n", error.message);
    return 1;
  }
  f->size = kf_model_species_count(f->model) + 1;
  double **arrays[] = {&f->density, &f->molar_mass, &f->cp, &f->conductivity,
                       &f->X,       &f->species_cp, &f->D,  &f->flux};
  const size_t count = sizeof arrays / sizeof *arrays,
               length = FLAME_CELLS * (size_t)f->size;
  double *block = malloc(count * length * sizeof *block);
  if (!block) {
    fputs("out of memory\n", stderr);
    return 1;
  }
  for (size_t i = 0; i < count; i++)
    *arrays[i] = block + i * length;
  double *fresh = f->flux; /* free until the first step */
  flame_first_state(f, FLAME_CELLS - 1, fresh);
  const int failed = find_properties(f, 1, fresh);
  f->cell_mass = f->density[0] * fresh_width;
  return failed;
}

void flame_free(flame *f) {
  free(f->density);
  kf_solver_free(f->solver);
  kf_model_free(f->model);
}

/* Fills flux with the heat in W/m^2 and each species in kmol/(m^2 s) that pass
 * from cell a to the next, which is colder by `drop`. */
static void find_fluxes(const flame *f, int a, double drop) {
  const int b = a + 1, n = f->size - 1;
  const double *W = kf_model_molar_masses(f->model), *X = f->X + a * n,
               *D = f->D + a * n;
  const double M_a = f->density[a] / f->molar_mass[a],
               M_b = f->density[b] / f->molar_mass[b];
  const double distance =
      f->cell_mass * (1 / f->density[a] + 1 / f->density[b]) / 2;
  double net_mass = 0;
  f->flux[0] = (f->conductivity[a] + f->conductivity[b]) / 2 * drop / distance;
  for (int k = 0; k < n; k++) {
    f->flux[1 + k] =
        (M_a * D[k] + M_b * D[n + k]) / 2 * (X[k] - X[n + k]) / distance;
    net_mass += W[k] * f->flux[1 + k];
  }
  /* The correction velocity, so that no mass crosses the face. */
  for (int k = 0; k < n; k++)
    f->flux[1 + k] -=
        net_mass * (X[k] + X[n + k]) / (f->molar_mass[a] + f->molar_mass[b]);
}

/* Adds a face's fluxes to the gains of its two cells. The species carry heat
 * down the gradient in T, and each cell gets half of that. */
static void cross_face(const flame *f, int a, double drop, double *gain) {
  const int n = f->size - 1;
  const double *W = kf_model_molar_masses(f->model),
               *cp = f->species_cp + a * n;
  double carried = 0;
  find_fluxes(f, a, drop);
  for (int k = 0; k < n; k++)
    carried += f->flux[1 + k] * W[k] * (cp[k] + cp[n + k]) / 2 * drop / 2;
  gain[0] += carried;
  gain[f->size] += carried;
  for (int k = 0; k < f->size; k++) {
    gain[k] -= f->flux[k];
    gain[f->size + k] += f->flux[k];
  }
}

/* Turns cell c's gains per m^2 into dy/dt. The cell expands to keep its
 * pressure, which dilutes every species. */
static void convert_gains(const flame *f, int c, const double *y,
                          double *gain) {
  const double width = f->cell_mass / f->density[c];
  gain[0] /= f->cell_mass * f->cp[c];
  const double expansion =
      gain[0] / y[0] + moles_in(f, gain) * f->molar_mass[c] / f->cell_mass;
  for (int k = 1; k < f->size; k++)
    gain[k] = gain[k] / width - expansion * y[k];
}

int flame_transport(const flame *f, int count, const double *y, double *dydt) {
  const int n = f->size;
  if (find_properties(f, count, y))
    return 1;
  memset(dydt, 0, (size_t)(count * n) * sizeof *dydt);
  for (int c = 0; c + 1 < count; c++)
    cross_face(f, c, y[c * n] - y[(c + 1) * n], dydt + c * n);
  for (int c = 0; c < count; c++)
    convert_gains(f, c, y + c * n, dydt + c * n);
  return 0;
}

/* A cell counts in part as it warms from 300 to 1000 K. */
double flame_burnt_length(const flame *f, int count, const double *y) {
  double length = 0;
  for (int c = 0; c < count; c++, y += f->size)
    length += fresh_width * (y[0] < 1000 ? (y[0] - 300) / 700 : 1);
  return length;
}
