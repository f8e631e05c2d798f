/* The inside of a kf_config. */
#pragma once

#include "kernels/cell/ignition_watcher.h"
#include "kernels/integrators/defaults.h"
#include "support/error.h"
#include "support/names.h"

#include <kinforge/config.h>

typedef enum kf_key {
  KF_KEY_TYPE,
  KF_KEY_RTOL,
  KF_KEY_ATOL,
  KF_KEY_STEP,
  KF_KEY_MAX_STEPS,
  KF_KEY_LINEAR_SOLVER,
  KF_KEY_PRECONDITIONER,
  KF_KEY_GMRES_RESTART,
  KF_KEY_GMRES_ITERATIONS,
  KF_KEY_NEWTON_TOLERANCE,
  KF_KEY_NEWTON_ITERATIONS,
  KF_KEY_MAX_CHANGE,
  KF_KEY_MIN_STEP,
  KF_KEY_FALLBACK,
  KF_KEY_LONGEST_STEP,
  KF_KEY_MAX_ORDER,
  KF_KEY_NON_NEGATIVE,
  KF_KEY_PETSC_OPTIONS,
  KF_KEY_THREADS,
  KF_KEY_JOIN_CELLS,
  KF_KEY_DEVICE,
  KF_KEY_GPU_KERNEL,
  KF_KEYS
} kf_key;

/* A key as it was set. The strings are owned, and NULL if it was not. */
typedef struct kf_setting {
  char *value, *file;
  int line;
} kf_setting;

/* Sets of keys, as bits. */
typedef unsigned kf_key_set;
#define KF_KEY_BIT(name) (1U << KF_KEY_##name)
enum {
  KF_GMRES_KEYS = KF_KEY_BIT(PRECONDITIONER) | KF_KEY_BIT(GMRES_RESTART) |
                  KF_KEY_BIT(GMRES_ITERATIONS),
  KF_NEWTON_KEYS = KF_KEY_BIT(NEWTON_TOLERANCE) | KF_KEY_BIT(NEWTON_ITERATIONS),
  KF_HALVING_KEYS = KF_KEY_BIT(MIN_STEP) | KF_KEY_BIT(FALLBACK),
  KF_STEP_CONTROL_KEYS = KF_KEY_BIT(MIN_STEP) | KF_KEY_BIT(LONGEST_STEP) |
                         KF_KEY_BIT(NON_NEGATIVE),
  KF_SUNDIALS_KEYS = KF_KEY_BIT(LINEAR_SOLVER) | KF_GMRES_KEYS |
                     KF_STEP_CONTROL_KEYS | KF_KEY_BIT(JOIN_CELLS)
};

enum { KF_ON_CPU, KF_ON_GPU };

/* What works on each cell, on a GPU. */
enum { KF_ANY_KERNEL, KF_THREAD_KERNEL, KF_BLOCK_KERNEL };

struct kf_config {
  int type; /* in kf_type_names */

  /* Outside solvers read what they can honour, and have KF_NO_METHOD. */
  kf_settings native;

  double longest_step; /* 0 for none */
  int max_order;
  bool non_negative, joins_cells;
  int threads;
  int device, gpu_kernel;
  kf_setting settings[KF_KEYS];
};

enum { KF_TYPES = 4 };

/* The back ends. The first is the default, and has every native method too. */
static inline kf_names kf_type_names(void) {
  static const char *const names[KF_TYPES] = {"auto", "cvodes", "arkode",
                                              "petsc"};
  return KF_NAMES(names);
}

static inline kf_names kf_key_names(void) {
  static const char *const keys[KF_KEYS] = {"type",
                                            "rtol",
                                            "atol",
                                            "step",
                                            "max-steps",
                                            "linear-solver",
                                            "preconditioner",
                                            "gmres-restart",
                                            "gmres-iterations",
                                            "newton-tolerance",
                                            "newton-iterations",
                                            "max-change",
                                            "min-step",
                                            "fallback",
                                            "longest-step",
                                            "max-order",
                                            "non-negative",
                                            "petsc-options",
                                            "threads",
                                            "join-cells",
                                            "device",
                                            "gpu-kernel"};
  return KF_NAMES(keys);
}

static inline const char *kf_key_name(kf_key key) {
  return kf_key_names().items[key];
}

static inline bool kf_is_set(const kf_config *config, kf_key key) {
  return config->settings[key].value != NULL;
}

/* A radical's peak may be scarce, so there atol does not follow a loose rtol.
 */
static inline double kf_atol_for_maximum(const kf_config *config) {
  return kf_is_set(config, KF_KEY_ATOL) ? config->native.atol : KF_DEFAULT_ATOL;
}

/* The solver's atol while it watches for a criterion, which may be NULL. */
static inline double kf_atol_for_criterion(const kf_config *config,
                                           const kf_criterion *criterion) {
  if (!criterion || criterion->event == KF_RISE)
    return config->native.atol;
  return criterion->lowers_atol ? criterion->atol : kf_atol_for_maximum(config);
}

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
