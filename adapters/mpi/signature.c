#include "adapters/mpi/signature.h"

#include "library/model/model.h"

#include <stdio.h>
#include <string.h>

/* No key can be set to this. */
static const double left_to_solver = -1;

/* An outside solver has its own defaults for some keys, so there it matters
 * whether the key was set at all. */
static double if_chosen(const kf_config *config, kf_key key, double value) {
  return config->native.method != KF_NO_METHOD || kf_is_set(config, key)
             ? value
             : left_to_solver;
}

/* FNV-1a, with each run of white space as one blank. */
static uint32_t hash_words(const char *text) {
  const char *const blanks = " \t\r\n";
  uint32_t hash = 2166136261U;
  while (*(text += strspn(text, blanks))) {
    for (size_t left = strcspn(text, blanks); left > 0; left--)
      hash = (hash ^ (unsigned char)*text++) * 16777619U;
    hash = (hash ^ ' ') * 16777619U;
  }
  return hash;
}

/* There is no default label, so that the compiler asks for each new key. */
static double value_of(const kf_config *config, kf_key key) {
  const kf_settings *s = &config->native;
  switch (key) {
  case KF_KEY_TYPE:
    return s->method * KF_TYPES + config->type;
  case KF_KEY_RTOL:
    return s->rtol;
  case KF_KEY_ATOL:
    return if_chosen(config, key, s->atol);
  case KF_KEY_STEP:
    return s->step;
  case KF_KEY_MAX_STEPS:
    return (double)s->max_steps;
  case KF_KEY_LINEAR_SOLVER:
    return if_chosen(config, key, s->linear_solver);
  case KF_KEY_PRECONDITIONER:
    return s->preconditioner;
  case KF_KEY_GMRES_RESTART:
    return s->gmres_restart;
  case KF_KEY_GMRES_ITERATIONS:
    return s->gmres_iterations;
  case KF_KEY_NEWTON_TOLERANCE:
    return s->newton_tolerance;
  case KF_KEY_NEWTON_ITERATIONS:
    return s->newton_iterations;
  case KF_KEY_MAX_CHANGE:
    return s->max_change;
  case KF_KEY_MIN_STEP:
    return if_chosen(config, key, s->min_step);
  case KF_KEY_FALLBACK:
    return s->fallback;
  case KF_KEY_LONGEST_STEP:
    return config->longest_step;
  case KF_KEY_MAX_ORDER:
    return config->max_order;
  case KF_KEY_NON_NEGATIVE:
    return config->non_negative;
  case KF_KEY_JOIN_CELLS:
    return config->joins_cells;
  case KF_KEY_PETSC_OPTIONS:
    return hash_words(kf_petsc_options(config));
  case KF_KEY_DEVICE:
    return config->device;
  case KF_KEY_GPU_KERNEL:
    return config->gpu_kernel;
  case KF_KEY_THREADS: /* any number gives the same bits */
  case KF_KEYS:
    break;
  }
  return 0;
}

void kf_sign(const kf_problem *problem, kf_signature *signature) {
  const kf_model *model = problem->model;
  const kf_config *config = problem->config;
  *signature = (kf_signature){.fingerprint = model->fingerprint,
                              .thermo_order = model->thermo_order,
                              .kind = (int)problem->form.kind};
  if (model->thermo_order)
    memcpy(signature->thermo_range, model->thermo_range,
           sizeof model->thermo_range);
  for (kf_key key = 0; key < KF_KEYS; key++) {
    kf_signed_key *entry = &signature->keys[key];
    entry->value = value_of(config, key);
    snprintf(entry->text, sizeof entry->text, "%s",
             kf_is_set(config, key) ? config->settings[key].value
                                    : "the default");
  }
}

static const char *difference_in_problem(const kf_signature *a,
                                         const kf_signature *b) {
  if (a->thermo_order != b->thermo_order ||
      a->thermo_range[0] != b->thermo_range[0] ||
      a->thermo_range[1] != b->thermo_range[1])
    return "thermo refit";
  if (a->fingerprint != b->fingerprint)
    return "mechanism";
  return a->kind != b->kind ? "reactor" : NULL;
}

bool kf_check_signature(const kf_signature *own, const kf_signature *first,
                        kf_error *error) {
  const char *part = difference_in_problem(own, first);
  if (part)
    return kf_fail(error, KF_BAD_INPUT, "its %s is not rank 0's", part);
  for (kf_key key = 0; key < KF_KEYS; key++)
    if (own->keys[key].value != first->keys[key].value)
      return kf_fail(
          error, KF_BAD_INPUT, "its \"%s\" is %s, not rank 0's, which is %s",
          kf_key_name(key), own->keys[key].text, first->keys[key].text);
  return true;
}
