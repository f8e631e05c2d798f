#include "library/solver/config.h"

#include "kernels/integrators/defaults.h"
#include "support/floating_point.h"
#include "support/formats/method_names.h"
#include "support/formats/settings.h"
#include "support/number.h"
#include "support/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct entry {
  kf_key key;
  const char *value;
  kf_place place;
} entry;

static bool parse_between(entry e, double least, double most, double *number,
                          kf_error *error) {
  if (!kf_parse_number(e.value, number))
    return kf_refuse(error, e.place, "%s must be a number, but is \"%.60s\"",
                     kf_key_name(e.key), e.value);
  return (*number >= least && *number <= most) ||
         kf_refuse(error, e.place, "%s must lie between %g and %g, but is %g",
                   kf_key_name(e.key), least, most, *number);
}

static bool parse_count(entry e, double most, long long *count,
                        kf_error *error) {
  double number = 0;
  if (!parse_between(e, 1, most, &number, error))
    return false;
  *count = (long long)number;
  return number == floor(number) ||
         kf_refuse(error, e.place, "%s must be a whole number, but is %g",
                   kf_key_name(e.key), number);
}

static bool parse_small_count(entry e, double most, int *count,
                              kf_error *error) {
  long long wide = 0;
  const bool done = parse_count(e, most, &wide, error);
  *count = (int)wide;
  return done;
}

static bool parse_step(entry e, double *step, kf_error *error) {
  return kf_parse_measure(e.value, KF_OF_TIME, 1, kf_key_name(e.key), e.place,
                          step, error) &&
         (*step > 0 ||
          kf_refuse(error, e.place, "%s must be positive, but is %g",
                    kf_key_name(e.key), *step));
}

static bool parse_fallback(entry e, int *fallback, kf_error *error) {
  return kf_choose(kf_method_names(true), e.value, "fallback method", e.place,
                   fallback, error) &&
         (*fallback != KF_YASS ||
          kf_refuse(error, e.place, "yass cannot be its own fallback")) &&
         (*fallback != KF_RADAU7 ||
          kf_refuse(error, e.place, "radau7 cannot be a fallback; try rodas4"));
}

static bool parse_type(entry e, kf_config *config, kf_error *error) {
  const char *names[KF_TYPES + KF_NO_METHOD];
  int index = 0;
  for (int i = 0; i < KF_COUNT(names); i++)
    names[i] = i < KF_TYPES ? kf_type_names().items[i]
                            : kf_method_names(false).items[i - KF_TYPES];
  if (!kf_choose(KF_NAMES(names), e.value, "solver type", e.place, &index,
                 error))
    return false;
  config->type = index < KF_TYPES ? index : 0;
  config->native.method = index == 0         ? KF_AUTO
                          : index < KF_TYPES ? KF_NO_METHOD
                                             : index - KF_TYPES;
  return true;
}

static bool parse_value(kf_config *config, entry e, kf_error *error) {
  static const char *const preconditioners[] = {[KF_NO_PRECONDITIONER] = "none",
                                                [KF_JACOBI] = "jacobi",
                                                [KF_GAUSS_SEIDEL] =
                                                    "gauss-seidel"};
  static const char *const devices[] = {
      [KF_ON_CPU] = "cpu", [KF_ON_GPU] = "gpu"};
  static const char *const kernels[] = {[KF_ANY_KERNEL] = "auto",
                                        [KF_THREAD_KERNEL] = "thread",
                                        [KF_BLOCK_KERNEL] = "block"};
  kf_settings *s = &config->native;
  switch (e.key) {
  case KF_KEY_TYPE:
    return parse_type(e, config, error);
  case KF_KEY_RTOL:
    return parse_between(e, 1e-15, 0.5, &s->rtol, error);
  case KF_KEY_ATOL:
    return parse_between(e, 1e-100, 1e100, &s->atol, error);
  case KF_KEY_STEP:
    return parse_step(e, &s->step, error);
  case KF_KEY_MAX_STEPS:
    return parse_count(e, 1e15, &s->max_steps, error);
  case KF_KEY_LINEAR_SOLVER:
    return kf_choose(kf_linear_solver_names(true), e.value, "linear solver",
                     e.place, &s->linear_solver, error);
  case KF_KEY_PRECONDITIONER:
    return kf_choose(KF_NAMES(preconditioners), e.value, "preconditioner",
                     e.place, &s->preconditioner, error);
  case KF_KEY_GMRES_RESTART:
    return parse_small_count(e, 1e4, &s->gmres_restart, error);
  case KF_KEY_GMRES_ITERATIONS:
    return parse_small_count(e, 1e6, &s->gmres_iterations, error);
  case KF_KEY_NEWTON_TOLERANCE:
    return parse_between(e, 1e-15, 1, &s->newton_tolerance, error);
  case KF_KEY_NEWTON_ITERATIONS:
    return parse_small_count(e, 1e4, &s->newton_iterations, error);
  case KF_KEY_MAX_CHANGE:
    return parse_between(e, 1e-10, 1, &s->max_change, error);
  case KF_KEY_MIN_STEP:
    return parse_step(e, &s->min_step, error);
  case KF_KEY_FALLBACK:
    return parse_fallback(e, &s->fallback, error);
  case KF_KEY_LONGEST_STEP:
    return parse_step(e, &config->longest_step, error);
  case KF_KEY_MAX_ORDER:
    return parse_small_count(e, 5, &config->max_order, error);
  case KF_KEY_NON_NEGATIVE:
    return kf_parse_switch(e.value, kf_key_name(e.key), e.place,
                           &config->non_negative, error);
  case KF_KEY_JOIN_CELLS:
    return kf_parse_switch(e.value, kf_key_name(e.key), e.place,
                           &config->joins_cells, error);
  case KF_KEY_THREADS:
    return parse_small_count(e, 1024, &config->threads, error);
  case KF_KEY_DEVICE:
    return kf_choose(KF_NAMES(devices), e.value, "device", e.place,
                     &config->device, error);
  case KF_KEY_GPU_KERNEL:
    return kf_choose(KF_NAMES(kernels), e.value, "GPU kernel", e.place,
                     &config->gpu_kernel, error);
  default:
    return true;
  }
}

static void free_setting(kf_setting setting) {
  free(setting.value);
  free(setting.file);
}

static bool set(kf_config *config, entry e, kf_error *error) {
  kf_config changed = *config;
  if (!parse_value(&changed, e, error))
    return false;
  const kf_setting setting = {strdup(e.value),
                              e.place.file ? strdup(e.place.file) : NULL,
                              e.place.line};
  if (!setting.value || (e.place.file && !setting.file)) {
    free_setting(setting);
    return kf_out_of_memory(error);
  }
  *config = changed;
  free_setting(config->settings[e.key]);
  config->settings[e.key] = setting;
  return true;
}

kf_status kf_config_set_at(kf_config *config, const char *key,
                           const char *value, const char *file, int line,
                           kf_error *error) {
  const kf_place place = {file, line};
  kf_error failure;
  int index = 0;
  const kf_environment host = kf_hold_environment();
  const bool done =
      ((config && key && value) ||
       kf_refuse(&failure, place, "the config, key or value is NULL")) &&
      kf_choose(kf_key_names(), key, "solver key", place, &index, &failure) &&
      set(config, (entry){(kf_key)index, value, place}, &failure);
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}

kf_status kf_config_set(kf_config *config, const char *key, const char *value,
                        kf_error *error) {
  return kf_config_set_at(config, key, value, NULL, 0, error);
}

bool kf_copy_config(const kf_config *config, kf_config **copy,
                    kf_error *error) {
  *copy = malloc(sizeof **copy);
  if (!*copy)
    return kf_out_of_memory(error);
  **copy = (kf_config){
      .native = kf_default_settings(), .max_order = 5, .threads = 1};
  (*copy)->native.atol = KF_DEFAULT_ATOL;
  for (kf_key key = 0; config && key < KF_KEYS; key++) {
    const entry e = {key, config->settings[key].value,
                     kf_place_of_key(config, key)};
    if (e.value && !set(*copy, e, error)) {
      kf_config_free(*copy);
      *copy = NULL;
      return false;
    }
  }
  return true;
}

kf_status kf_config_create(kf_config **config, kf_error *error) {
  kf_error failure;
  return kf_conclude(kf_copy_config(NULL, config, &failure), &failure, error);
}

typedef struct reading {
  const char *path;
  kf_config *config;
} reading;

static bool read_job(kf_arena *arena, void *data, kf_error *error) {
  reading *job = data;
  kf_node *root = NULL;
  return (job->path ||
          kf_fail(error, KF_BAD_INPUT, "the config's path is NULL")) &&
         kf_read_settings(arena, job->path, NULL, &root, error) &&
         kf_check_solver_config(root, error) &&
         kf_copy_config(NULL, &job->config, error) &&
         kf_apply_solver_block(root, job->config, error);
}

kf_status kf_config_read(const char *path, kf_config **config,
                         kf_error *error) {
  reading job = {path, NULL};
  kf_error failure;
  const bool done = kf_arena_run(read_job, &job, NULL, &failure);
  if (!done)
    kf_config_free(job.config);
  *config = done ? job.config : NULL;
  return kf_conclude(done, &failure, error);
}

void kf_config_free(kf_config *config) {
  for (int key = 0; config && key < KF_KEYS; key++)
    free_setting(config->settings[key]);
  free(config);
}
