/* What the tests of the library share. */
#pragma once

#include "assertions.h"

#include <kinforge/kinforge.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The species of mechanisms/h2.yaml and data/rate_laws.yaml. */
enum { H2, H, O, O2, OH, H2O, HO2, H2O2, AR, N2, SPECIES, SIZE };

/* For a call whose last argument is the error. */
#define assert_done(function, ...)                                             \
  do {                                                                         \
    kf_error error_;                                                           \
    if (function(__VA_ARGS__, &error_) != KF_OK)                               \
      fail_msg("%s", error_.message);                                          \
  } while (0)

/* NULL if the processor lacks those instructions. */
static inline const kf_model *load(const char *path, const char *instructions) {
  kf_mechanism *mechanism = NULL;
  const kf_model *model = NULL;
  assert_done(kf_mechanism_read, path, NULL, &mechanism);
  const kf_status status =
      kf_mechanism_model(mechanism, instructions, &model, NULL);
  assert_true(status == KF_OK || status == KF_UNAVAILABLE);
  kf_mechanism_free(mechanism);
  return model;
}

/* The settings are keys and values in turn, up to a NULL. */
static inline kf_config *config_of(const char *const *settings) {
  kf_config *config = NULL;
  assert_done(kf_config_create, &config);
  for (; *settings; settings += 2)
    assert_done(kf_config_set, config, settings[0], settings[1]);
  return config;
}

#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

static inline kf_solver *solver_of(const kf_model *model, kf_reactor_kind kind,
                                   const char *const *settings) {
  kf_config *config = config_of(settings);
  kf_solver *solver = NULL;
  assert_done(kf_solver_create, model, kind, config, &solver);
  kf_config_free(config);
  return solver;
}

/* Hydrogen, oxygen and argon at 1 bar. */
static inline void hydrogen_mixture(double T, double *y) {
  const double total = 1e5 / (KF_GAS_CONSTANT * T);
  memset(y, 0, SIZE * sizeof *y);
  y[0] = T;
  y[1 + H2] = 0.2 * total;
  y[1 + O2] = 0.1 * total;
  y[1 + AR] = 0.7 * total;
}

static inline double property_of(const kf_model *model, const double *y,
                                 int property) {
  double properties[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(model, y, properties);
  return properties[property];
}

/* Cells whose states y lie one after another. */
static inline kf_cells cells_of(double *y, size_t count) {
  return (kf_cells){sizeof(kf_cells), .count = count,
                    .species = y + 1, .cell_stride = SIZE,
                    .temperature = y, .scalar_stride = SIZE};
}
