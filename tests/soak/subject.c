#include "tests/soak/soak.h"

#include <math.h>
#include <stdlib.h>

void require(kf_status status, const kf_error *error) {
  if (status == KF_OK)
    return;
  fprintf(stderr, "%s\n", error->message);
  exit(2);
}

double *doubles(size_t count) {
  double *values = calloc(count + 1, sizeof *values);
  if (!values)
    abort();
  return values;
}

/* Across each kelvin, what Simpson's rule on cp leaves unexplained. Midpoints
 * lie on whole degrees, so these intervals do not end on one. */
static void measure_jumps(subject *s) {
  const size_t n = (size_t)s->species;
  double *cp = doubles(3 * n);
  double *h = doubles(3 * n);
  for (int kelvin = 100; kelvin < 7000; kelvin++) {
    for (size_t j = 0; j < 3; j++)
      kf_model_species_thermo(s->model, kelvin + 0.3 + 0.5 * (double)j,
                              cp + j * n, h + j * n, NULL);
    for (size_t i = 0; i < n; i++) {
      const double smooth = (cp[i] + 4 * cp[n + i] + cp[2 * n + i]) / 6;
      const double jump = fabs(h[2 * n + i] - h[i] - smooth);
      s->jumps[i] += jump > 1e-4 ? jump : 0;
    }
  }
  free(cp);
  free(h);
}

void study_mechanism(const char *path, subject *s) {
  kf_error error;
  kf_mechanism *mechanism = NULL;
  require(kf_mechanism_read(path, NULL, &mechanism, &error), &error);
  require(kf_mechanism_model(mechanism, NULL, &s->model, &error), &error);
  const int n = s->species = kf_model_species_count(s->model);
  s->masses = kf_model_molar_masses(s->model);
  s->atoms = doubles((size_t)n * MOST_ELEMENTS);
  s->jumps = doubles((size_t)n);
  s->burnt = doubles((size_t)n * BURNT_GASES);
  for (const char *symbol;
       s->elements < MOST_ELEMENTS &&
       (symbol = kf_mechanism_element(mechanism, s->elements));
       s->elements++)
    for (int i = 0; i < n; i++)
      s->atoms[s->elements * n + i] = kf_mechanism_atoms(mechanism, i, symbol);
  kf_mechanism_free(mechanism);
  measure_jumps(s);
}

void free_subject(subject *s) {
  kf_model_free(s->model);
  free(s->atoms);
  free(s->jumps);
  free(s->burnt);
}

double total_of(const subject *s, const double *y) {
  double total = 0;
  for (int i = 1; i <= s->species; i++)
    total += y[i];
  return total;
}

static double per_volume(const subject *s, kf_reactor_kind kind,
                         const double *y, int at_volume, int at_pressure) {
  double properties[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(s->model, y, properties);
  const bool closed = kind == KF_CONSTANT_VOLUME || kind == KF_ISOTHERMAL;
  return properties[KF_DENSITY] * properties[closed ? at_volume : at_pressure];
}

double energy_of(const subject *s, kf_reactor_kind kind, const double *y) {
  return per_volume(s, kind, y, KF_INTERNAL_ENERGY, KF_ENTHALPY);
}

double heat_capacity_of(const subject *s, kf_reactor_kind kind,
                        const double *y) {
  return per_volume(s, kind, y, KF_CV, KF_CP);
}
