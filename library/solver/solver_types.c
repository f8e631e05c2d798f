#include "library/solver/solver_types.h"

#include "support/formats/method_names.h"
#include "support/installation.h"
#include "support/names.h"
#include "support/shared_library.h"
#include "support/text.h"

#include <dlfcn.h>
#include <errno.h>
#include <unistd.h>

/* The back ends' entry points. The outside ones are NULL unless the program has
 * linked them, and only a static program can link those of SUNDIALS. */
extern kf_backend_entry kf_native_backend;
extern kf_backend_entry kf_cvodes_backend __attribute__((weak));
extern kf_backend_entry kf_arkode_backend __attribute__((weak));
extern kf_backend_entry kf_petsc_backend __attribute__((weak));
extern kf_device_entry kf_gpu_backend __attribute__((weak));

typedef struct solver_type {
  const char *packages; /* what its own library needs; NULL if it is native */
  kf_backend_entry *entry;
  const char *component; /* that a static program links for it, or NULL */
  const char *file;      /* of its library, relative to this one */
  void *(*open)(const char *path);
} solver_type;

/* MPI's own plug-ins need its symbols to be global. */
static void *open_globally(const char *path) {
  return kf_open_library(path, RTLD_NOW | RTLD_GLOBAL);
}

static void *open_locally(const char *path) {
  return kf_open_library(path, RTLD_NOW | RTLD_LOCAL);
}

#define SUNDIALS_PACKAGES "(apt: libsundials-dev; conda-forge: sundials)"
#define SUNDIALS_MODULE                                                        \
  "kinforge/libkinforge_sundials_solvers" KF_LIBRARY_SUFFIX

/* In the order of kf_type_names. */
static const solver_type types[KF_TYPES] = {
    {NULL, kf_native_backend, NULL, NULL, NULL},
    {"SUNDIALS " SUNDIALS_PACKAGES, kf_cvodes_backend, "cvodes",
     SUNDIALS_MODULE, kf_open_library_apart},
    {"SUNDIALS 6.4 or later with ARKODE " SUNDIALS_PACKAGES, kf_arkode_backend,
     "cvodes", SUNDIALS_MODULE, kf_open_library_apart},
    {"PETSc (apt: petsc-dev; conda-forge: petsc)", kf_petsc_backend, "petsc",
     "libkinforge_petsc" KF_LIBRARY_SUFFIX, open_globally},
};

static const solver_type gpu_type = {
    "the CUDA toolkit or HIP", NULL, NULL,
    "kinforge/libkinforge_gpu" KF_LIBRARY_SUFFIX, open_locally};

/* Why a solver has no such key. */
static const char *reason_it_lacks(unsigned bit) {
  static const struct {
    unsigned keys;
    const char *reason;
  } reasons[] = {
      {KF_KEY_BIT(STEP), "it cannot take a fixed step"},
      {KF_KEY_BIT(PETSC_OPTIONS), "they need the type petsc"},
      {KF_KEY_BIT(LINEAR_SOLVER) | KF_GMRES_KEYS, "it is explicit"},
      {KF_NEWTON_KEYS, "that is for backward-euler, sdirk2, sdirk4 and radau7"},
      {KF_KEY_BIT(MAX_ORDER), "that is for cvodes"},
      {KF_KEY_BIT(LONGEST_STEP) | KF_KEY_BIT(NON_NEGATIVE),
       "that is for cvodes and arkode"},
      {KF_KEY_BIT(JOIN_CELLS),
       "that is for cvodes, arkode and petsc, since the native solvers always "
       "use vector lanes"},
      {KF_KEY_BIT(MIN_STEP), "that is for yass, cvodes and arkode"}};
  for (int i = 0; i < KF_COUNT(reasons); i++)
    if (reasons[i].keys & bit)
      return reasons[i].reason;
  return "that is for yass";
}

static const char *reason_against_device(const kf_config *config, kf_key key) {
  if (config->device == KF_ON_CPU)
    return key == KF_KEY_GPU_KERNEL ? "that needs \"device: gpu\"" : NULL;
  if (config->type != 0)
    return "a GPU runs only auto and the native methods";
  return config->native.linear_solver == KF_SPARSE
             ? NULL
             : "a GPU has only \"linear-solver: sparse\"";
}

/* Why a key that is set would do nothing, or NULL. */
static const char *reason_against(const kf_backend *backend,
                                  const kf_config *config, kf_key key) {
  const kf_settings *s = &config->native;
  const unsigned bit = 1U << key;
  if (key == KF_KEY_PETSC_OPTIONS && !*kf_petsc_options(config))
    return NULL;
  if (key == KF_KEY_DEVICE || key == KF_KEY_GPU_KERNEL)
    return reason_against_device(config, key);
  const kf_key_set common = KF_KEY_BIT(TYPE) | KF_KEY_BIT(RTOL) |
                            KF_KEY_BIT(ATOL) | KF_KEY_BIT(MAX_STEPS) |
                            KF_KEY_BIT(THREADS);
  if (!((common | backend->keys(s)) & bit))
    return reason_it_lacks(bit);
  if ((bit & KF_GMRES_KEYS) && s->linear_solver != KF_GMRES)
    return "that needs \"linear-solver: gmres\"";
  if (key == KF_KEY_JOIN_CELLS && config->joins_cells &&
      s->linear_solver != KF_SPARSE)
    return "that needs \"linear-solver: sparse\"";
  if ((bit & KF_STEP_CONTROL_KEYS) && s->step > 0 && s->method == KF_NO_METHOD)
    return "a fixed step is never changed or rejected";
  if ((bit & KF_HALVING_KEYS) && s->step > 0 && s->max_change == 0)
    return "with a fixed step, it halves only if \"max-change\" is set";
  return NULL;
}

static bool check_settings(const kf_backend *backend, const kf_config *config,
                           kf_error *error) {
  const char *name = kf_is_set(config, KF_KEY_TYPE)
                         ? config->settings[KF_KEY_TYPE].value
                         : "auto";

  for (kf_key key = 0; key < KF_KEYS; key++) {
    const char *reason =
        kf_is_set(config, key) ? reason_against(backend, config, key) : NULL;
    if (reason)
      return kf_refuse(error, kf_place_of_key(config, key),
                       "%s cannot honour \"%s\": %s", name, kf_key_name(key),
                       reason);
  }
  if (config->native.linear_solver == KF_KLU && !backend->has_klu)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_LINEAR_SOLVER),
                     "%s has no klu, which is for cvodes, arkode and petsc; "
                     "use sparse",
                     name);
  if (config->longest_step > 0 &&
      config->native.min_step > config->longest_step)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_LONGEST_STEP),
                     "longest-step is shorter than min-step");
  const kf_place threads = kf_place_of_key(config, KF_KEY_THREADS);
  if (config->threads > 1 && !backend->thread_safe)
    return kf_refuse(error, threads,
                     "%s is not thread-safe; use one thread per process", name);
#ifndef _OPENMP
  if (config->threads > 1)
    return kf_refuse(error, threads,
                     "this build has no OpenMP, so it has one thread");
#endif
  return true;
}

/* Returns the library's entry point, or NULL. The library is never closed,
 * since MPI cannot be started twice. */
static void *open_entry(kf_arena *arena, const solver_type *type,
                        const char *name, kf_place place, kf_error *error) {
  if (kf_is_static()) {
    kf_report(
        error, KF_UNAVAILABLE, place, NULL,
        "this program was linked statically without the %s solver: link %s",
        name,
        type->component
            ? kf_formatted(
                  arena,
                  "Kinforge::%s_static, or pkg-config's kinforge-%s-static",
                  type->component, type->component)
            : "the shared library");
    return NULL;
  }
  const char *path = kf_beside_library(arena, type->file);
  if (access(path, F_OK) != 0) {
    kf_report(error, KF_UNAVAILABLE, place, NULL,
              "this build has no %s solver: install %s, then build Kinforge "
              "again",
              name, type->packages);
    return NULL;
  }
  void *library = type->open(path);
  if (!library && errno == ENOMEM)
    kf_run_out(arena);
  void *entry = library
                    ? dlsym(library, kf_formatted(arena, "kf_%s_backend", name))
                    : NULL;
  if (!entry)
    (void)kf_fail(error, KF_UNAVAILABLE,
                  "cannot open the %s solver, which needs %s: %s", name,
                  type->packages, dlerror());
  return entry;
}

bool kf_find_backend(kf_arena *arena, const kf_config *config,
                     const kf_backend **backend, kf_error *error) {
  const solver_type *type = &types[config->type];
  kf_backend_entry *entry = type->entry;
  if (!entry)
    *(void **)&entry =
        open_entry(arena, type, kf_type_names().items[config->type],
                   kf_place_of_key(config, KF_KEY_TYPE), error);
  *backend = entry ? entry() : NULL;
  return *backend && check_settings(*backend, config, error);
}

bool kf_find_device(kf_arena *arena, const kf_config *config,
                    const kf_device **device, kf_error *error) {
  kf_device_entry *entry = kf_gpu_backend;
  if (!entry)
    *(void **)&entry = open_entry(
        arena, &gpu_type, "gpu", kf_place_of_key(config, KF_KEY_DEVICE), error);
  *device = entry ? entry() : NULL;
  return entry != NULL;
}
