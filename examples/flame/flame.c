#include "flame.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double fresh_width = 8e-6; /* of a cell, in m */

static double property(const flame *f, const double *y, kf_property which) {
  double values[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(f->model, y, values);
  return values[which];
}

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

int flame_create(flame *f) {
  kf_error error;
  *f = (flame){.model = NULL};
  if (kf_model_load("h2.yaml", &f->model, &error) ||
      kf_reactor_create(f->model, KF_CONSTANT_PRESSURE, &f->reactor, &error)) {
    fprintf(stderr, "%s\n", error.message);
    return 1;
  }
  f->size = kf_reactor_size(f->reactor);
  const size_t n = (size_t)f->size;
  f->properties = malloc(FLAME_CELLS * (n + 1) * sizeof(double));
  f->flux = malloc(n * sizeof(double));
  f->cp = malloc(n * sizeof(double));
  if (!f->properties || !f->flux || !f->cp) {
    fputs("out of memory\n", stderr);
    return 1;
  }
  double *fresh = f->flux; /* free until the first step */
  flame_first_state(f, FLAME_CELLS - 1, fresh);
  f->cell_mass = property(f, fresh, KF_DENSITY) * fresh_width;
  return 0;
}

void flame_free(flame *f) {
  free(f->properties);
  free(f->flux);
  free(f->cp);
  kf_reactor_free(f->reactor);
  kf_model_free(f->model);
}

static double density_of(const flame *f, const double *y) {
  const double *W = kf_model_molar_masses(f->model);
  double density = 0;
  for (int k = 1; k < f->size; k++)
    density += W[k - 1] * y[k];
  return density;
}

/* Fills flux with the heat in W/m^2 and each species in kmol/(m^2 s) that pass
 * from cell a to the next. p is a's transport properties. */
static void find_fluxes(const flame *f, const double *a, const double *p) {
  const double *b = a + f->size, *q = p + f->size + 1;
  const double *W = kf_model_molar_masses(f->model);
  const double rho_a = density_of(f, a), rho_b = density_of(f, b);
  const double M_a = moles_in(f, a), M_b = moles_in(f, b);
  const double distance = f->cell_mass * (1 / rho_a + 1 / rho_b) / 2;
  double net_mass = 0;
  f->flux[0] = (p[1] + q[1]) / 2 * (a[0] - b[0]) / distance;
  for (int k = 1; k < f->size; k++) {
    f->flux[k] = (M_a * p[1 + k] + M_b * q[1 + k]) / 2 *
                 (a[k] / M_a - b[k] / M_b) / distance;
    net_mass += W[k - 1] * f->flux[k];
  }
  /* The correction velocity, so that no mass crosses the face. */
  for (int k = 1; k < f->size; k++)
    f->flux[k] -= net_mass * (a[k] / rho_a + b[k] / rho_b) / 2;
}

/* Adds a face's fluxes to the gains of its two cells. The species carry heat
 * down the gradient in T, and each cell gets half of that. */
static void cross_face(const flame *f, const double *a, double *gain) {
  const int n = f->size;
  double carried = 0;
  kf_model_species_thermo(f->model, (a[0] + a[n]) / 2, f->cp, NULL, NULL);
  for (int k = 1; k < n; k++)
    carried += f->flux[k] * f->cp[k - 1] * (a[0] - a[n]) / 2;
  gain[0] += carried;
  gain[n] += carried;
  for (int k = 0; k < n; k++) {
    gain[k] -= f->flux[k];
    gain[n + k] += f->flux[k];
  }
}

/* Turns a cell's gains per m^2 into dy/dt. The cell expands to keep its
 * pressure, which dilutes every species. */
static void convert_gains(const flame *f, const double *y, double *gain) {
  const double width = f->cell_mass / density_of(f, y);
  gain[0] /= f->cell_mass * property(f, y, KF_CP);
  const double expansion =
      gain[0] / y[0] + moles_in(f, gain) / (width * moles_in(f, y));
  for (int k = 1; k < f->size; k++)
    gain[k] = gain[k] / width - expansion * y[k];
}

int flame_transport(const flame *f, int count, const double *y, double *dydt) {
  const int n = f->size;
  if (kf_reactor_transport(f->reactor, (size_t)count, y, f->properties, NULL))
    return 1;
  memset(dydt, 0, (size_t)(count * n) * sizeof *dydt);
  for (int c = 0; c + 1 < count; c++) {
    find_fluxes(f, y + c * n, f->properties + c * (n + 1));
    cross_face(f, y + c * n, dydt + c * n);
  }
  for (int c = 0; c < count; c++)
    convert_gains(f, y + c * n, dydt + c * n);
  return 0;
}

/* A cell counts in part as it warms from 300 to 1000 K. */
double flame_burnt_length(const flame *f, int count, const double *y) {
  double length = 0;
  for (int c = 0; c < count; c++, y += f->size)
    length += fresh_width * (y[0] < 1000 ? (y[0] - 300) / 700 : 1);
  return length;
}
