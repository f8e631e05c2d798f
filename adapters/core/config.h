/* The inside of a kf_config. */
#pragma once

#include "support/error.h"

#include <kinforge/config.h>

typedef enum kf_key {
  KF_KEY_TYPE,
  KF_KEY_RTOL,
  KF_KEY_ATOL,
  KF_KEY_STEP,
  KF_KEY_MAX_STEPS,
  KF_KEY_LINEAR_SOLVER,
  KF_KEY_PETSC_OPTIONS,
  KF_KEY_THREADS,
  KF_KEYS
} kf_key;

typedef enum kf_linear_solver {
  KF_ANY_LU = -1,
  KF_SPARSE_LU,
  KF_DENSE_LU
} kf_linear_solver;

/* A key as it was set. The strings are owned, and NULL if it was not. */
typedef struct kf_setting {
  char *value, *file;
  int line;
} kf_setting;

struct kf_config {
  int type; /* in kf_solver_types */
  double rtol, atol, step;
  long long max_steps;
  kf_linear_solver linear_solver;
  int threads;
  kf_setting settings[KF_KEYS];
};

static inline kf_place kf_place_of_key(const kf_config *config, kf_key key) {
  return (kf_place){config->settings[key].file, config->settings[key].line};
}

/* Empty if there are none. */
static inline const char *kf_petsc_options(const kf_config *config) {
  const char *options = config->settings[KF_KEY_PETSC_OPTIONS].value;
  return options ? options : "";
}

/* Copies a config, or makes a default one from NULL. */
bool kf_copy_config(const kf_config *config, kf_config **copy, kf_error *error);
