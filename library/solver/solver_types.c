#include "library/solver/solver_types.h"

#include "kernels/integrators/methods.h"
#include "support/formats/method_names.h"
#include "support/installation.h"
#include "support/names.h"
#include "support/shared_library.h"
#include "support/text.h"

#include <dlfcn.h>
#include <errno.h>
#include <unistd.h>

#define KEY(name) (1U << KF_KEY_##name)

/* Sets of keys. */
enum {
  ALWAYS = KEY(TYPE) | KEY(RTOL) | KEY(ATOL) | KEY(MAX_STEPS) | KEY(THREADS),
  FOR_GMRES = KEY(PRECONDITIONER) | KEY(GMRES_RESTART) | KEY(GMRES_ITERATIONS),
  FOR_NEWTON = KEY(NEWTON_TOLERANCE) | KEY(NEWTON_ITERATIONS),
  FOR_HALVING = KEY(MIN_STEP) | KEY(FALLBACK),
  FOR_CVODES = KEY(LONGEST_STEP) | KEY(MAX_ORDER) | KEY(NON_NEGATIVE)
};

/* The back ends' entry points. Those of CVODES and PETSc are NULL unless the
 * program has linked them, and only a static program can link that of CVODES.
 */
extern kf_backend_entry kf_native_backend;
extern kf_backend_entry kf_cvodes_backend __attribute__((weak));
extern kf_backend_entry kf_petsc_backend __attribute__((weak));

typedef struct solver_type {
  const char *name;
  const char *packages; /* what its own library needs; NULL if it is native */
  unsigned keys;        /* that it can honour, beyond those that all do */
  bool klu, threads;
  kf_backend_entry *entry;
  const char *file; /* of its library, relative to this one */
  void *(*open)(const char *path);
} solver_type;

/* MPI's own plug-ins need its symbols to be global. */
static void *open_globally(const char *path) {
  return kf_open_library(path, RTLD_NOW | RTLD_GLOBAL);
}

/* The first is the default, and stands for every native method too. */
static const solver_type types[] = {
    {"auto", NULL, KEY(STEP), false, true, kf_native_backend, NULL, NULL},
    {"cvodes", "SUNDIALS (apt: libsundials-dev; conda-forge: sundials)",
     KEY(LINEAR_SOLVER) | KEY(MIN_STEP) | FOR_GMRES | FOR_CVODES, true, true,
     kf_cvodes_backend, "kinforge/libkinforge_cvodes_solver" KF_LIBRARY_SUFFIX,
     kf_open_library_apart},
    {"petsc", "PETSc (apt: petsc-dev; conda-forge: petsc)",
     KEY(STEP) | KEY(LINEAR_SOLVER) | FOR_GMRES | KEY(PETSC_OPTIONS), true,
     false, kf_petsc_backend, "libkinforge_petsc" KF_LIBRARY_SUFFIX,
     open_globally},
};

bool kf_choose_solver_type(const char *name, kf_place place, kf_config *config,
                           kf_error *error) {
  enum { TYPES = KF_COUNT(types) };
  const char *names[TYPES + KF_NO_METHOD];
  int index = 0;
  for (int i = 0; i < KF_COUNT(names); i++)
    names[i] =
        i < TYPES ? types[i].name : kf_method_names(false).items[i - TYPES];
  if (!kf_choose(KF_NAMES(names), name, "solver type", place, &index, error))
    return false;
  config->type = index < TYPES ? index : 0;
  config->named_method = index >= TYPES;
  config->native.method = index < TYPES ? KF_RODAS4 : index - TYPES;
  return true;
}

/* The keys that mean something to a native method. */
static unsigned keys_of_method(int code) {
  const int family = kf_method_of(code).family;
  return (family == KF_SDIRK ? FOR_NEWTON : 0) |
         (family == KF_SDIRK || family == KF_ROSENBROCK
              ? KEY(LINEAR_SOLVER) | FOR_GMRES
              : 0) |
         (code == KF_YASS ? KEY(MAX_CHANGE) | FOR_HALVING : 0);
}

static unsigned keys_of_solver(const solver_type *type, const kf_settings *s) {
  if (type->packages)
    return ALWAYS | type->keys;
  return ALWAYS | type->keys | keys_of_method(s->method) |
         (s->method == KF_YASS ? keys_of_method(s->fallback) : 0);
}

/* Why a solver has no such key. */
static const char *reason_it_lacks(unsigned bit) {
  static const struct {
    unsigned keys;
    const char *reason;
  } reasons[] = {{KEY(STEP), "it cannot take a fixed step"},
                 {KEY(PETSC_OPTIONS), "they need the type petsc"},
                 {KEY(LINEAR_SOLVER) | FOR_GMRES, "it is explicit"},
                 {FOR_NEWTON, "that is for backward-euler, sdirk2 and sdirk4"},
                 {FOR_CVODES, "that is for cvodes"},
                 {KEY(MIN_STEP), "that is for yass and cvodes"}};
  for (int i = 0; i < KF_COUNT(reasons); i++)
    if (reasons[i].keys & bit)
      return reasons[i].reason;
  return "that is for yass";
}

/* Why a key that is set would do nothing, or NULL. */
static const char *reason_against(const solver_type *type,
                                  const kf_config *config, kf_key key) {
  const kf_settings *s = &config->native;
  const unsigned bit = 1U << key;
  if (key == KF_KEY_PETSC_OPTIONS && !*kf_petsc_options(config))
    return NULL;
  if (!(keys_of_solver(type, s) & bit))
    return reason_it_lacks(bit);
  if ((bit & FOR_GMRES) && s->linear_solver != KF_GMRES)
    return "that needs \"linear-solver: gmres\"";
  if ((bit & FOR_HALVING) && s->step > 0 && s->max_change == 0)
    return "with a fixed step, it halves only if \"max-change\" is set";
  return NULL;
}

static bool check_settings(const solver_type *type, const kf_config *config,
                           kf_error *error) {
  const char *name = kf_is_set(config, KF_KEY_TYPE)
                         ? config->settings[KF_KEY_TYPE].value
                         : type->name;

  for (kf_key key = 0; key < KF_KEYS; key++) {
    const char *reason =
        kf_is_set(config, key) ? reason_against(type, config, key) : NULL;
    if (reason)
      return kf_refuse(error, kf_place_of_key(config, key),
                       "%s cannot honour \"%s\": %s", name, kf_key_name(key),
                       reason);
  }
  if (config->native.linear_solver == KF_KLU && !type->klu)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_LINEAR_SOLVER),
                     "%s has no klu, which is for cvodes and petsc; use sparse",
                     name);
  if (config->longest_step > 0 &&
      config->native.min_step > config->longest_step)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_LONGEST_STEP),
                     "longest-step is shorter than min-step");
  const kf_place threads = kf_place_of_key(config, KF_KEY_THREADS);
  if (config->threads > 1 && !type->threads)
    return kf_refuse(error, threads,
                     "%s is not thread-safe; use one thread per process", name);
#ifndef _OPENMP
  if (config->threads > 1)
    return kf_refuse(error, threads,
                     "this build has no OpenMP, so it has one thread");
#endif
  return true;
}

/* The library is never closed, since MPI cannot be started twice. */
static bool open_backend(kf_arena *arena, const solver_type *type,
                         kf_place place, const kf_backend **backend,
                         kf_error *error) {
  if (kf_is_static()) {
    kf_report(error, KF_UNAVAILABLE, place, NULL,
              "this program was linked statically without the %s solver: link "
              "Kinforge::%s_static, or pkg-config's kinforge-%s-static",
              type->name, type->name, type->name);
    return false;
  }
  const char *path = kf_beside_library(arena, type->file);
  if (access(path, F_OK) != 0) {
    kf_report(error, KF_UNAVAILABLE, place, NULL,
              "this build has no %s solver: install %s, then build Kinforge "
              "again",
              type->name, type->packages);
    return false;
  }
  void *library = type->open(path);
  if (!library && errno == ENOMEM)
    return kf_out_of_memory(error);
  kf_backend_entry *entry = NULL;
  if (library)
    *(void **)&entry =
        dlsym(library, kf_formatted(arena, "kf_%s_backend", type->name));
  if (!entry)
    return kf_fail(error, KF_UNAVAILABLE,
                   "cannot open the %s solver, which needs %s: %s", type->name,
                   type->packages, dlerror());
  *backend = entry();
  return true;
}

bool kf_find_backend(kf_arena *arena, const kf_config *config,
                     const kf_backend **backend, kf_error *error) {
  const solver_type *type = &types[config->type];
  *backend = type->entry ? type->entry() : NULL;
  return check_settings(type, config, error) &&
         (*backend ||
          open_backend(arena, type, kf_place_of_key(config, KF_KEY_TYPE),
                       backend, error));
}
