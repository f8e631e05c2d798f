#include "adapters/core/solver_types.h"

#include "adapters/native/native.h"
#include "support/installation.h"
#include "support/names.h"
#include "support/text.h"

#include <dlfcn.h>
#include <unistd.h>

typedef struct solver_type {
  const char *name;
  const char *packages; /* what its own library needs; NULL if it is native */
  bool fixed_step, sparse_lu, threads, petsc_options;
} solver_type;

/* The first is the default. */
static const solver_type types[] = {
    {"auto", .fixed_step = true, .sparse_lu = true, .threads = true},
    {"rodas4", .fixed_step = true, .sparse_lu = true, .threads = true},
    {"cvodes", "SUNDIALS (apt: libsundials-dev; conda-forge: sundials)",
     .sparse_lu = true, .threads = true},
    {"petsc", "PETSc (apt: petsc-dev; conda-forge: petsc)", .fixed_step = true,
     .petsc_options = true},
};

bool kf_choose_solver_type(const char *name, kf_place place, int *type,
                           kf_error *error) {
  const char *names[KF_COUNT(types)];
  for (int i = 0; i < KF_COUNT(types); i++)
    names[i] = types[i].name;
  return kf_choose(KF_NAMES(names), name, "solver type", place, type, error);
}

static bool check_settings(const solver_type *type, const kf_config *config,
                           kf_error *error) {
  if (config->step > 0 && !type->fixed_step)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_STEP),
                     "%s cannot take a fixed step; remove \"step\"",
                     type->name);
  if (config->linear_solver == KF_SPARSE_LU && !type->sparse_lu)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_LINEAR_SOLVER),
                     "%s has only the dense linear solver", type->name);
  if (*kf_petsc_options(config) && !type->petsc_options)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_PETSC_OPTIONS),
                     "petsc-options need the type petsc, but it is %s",
                     type->name);
  const kf_place threads = kf_place_of_key(config, KF_KEY_THREADS);
  if (config->threads > 1 && !type->threads)
    return kf_refuse(error, threads,
                     "%s is not thread-safe; use one thread per process",
                     type->name);
#ifndef _OPENMP
  if (config->threads > 1)
    return kf_refuse(error, threads,
                     "this build has no OpenMP, so it has one thread");
#endif
  return true;
}

/* The library is never closed, since MPI cannot be started twice. MPI's own
 * plug-ins need its symbols to be global. */
static bool open_adapter(kf_arena *arena, const solver_type *type,
                         kf_place place, const kf_adapter **adapter,
                         kf_error *error) {
  const char *path = kf_beside_library(
      arena,
      kf_formatted(arena, "libkinforge_%s" KF_LIBRARY_SUFFIX, type->name));
  if (access(path, F_OK) != 0) {
    kf_report(error, KF_UNAVAILABLE, place, NULL,
              "this build has no %s solver: install %s, then build Kinforge "
              "again",
              type->name, type->packages);
    return false;
  }
  void *library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
  kf_adapter_entry *entry = NULL;
  if (library)
    *(void **)&entry =
        dlsym(library, kf_formatted(arena, "kf_%s_adapter", type->name));
  if (!entry)
    return kf_fail(error, KF_UNAVAILABLE,
                   "cannot open the %s solver, which needs %s: %s", type->name,
                   type->packages, dlerror());
  *adapter = entry();
  return true;
}

bool kf_find_adapter(kf_arena *arena, const kf_config *config,
                     const kf_adapter **adapter, kf_error *error) {
  const solver_type *type = &types[config->type];
  *adapter = kf_native_adapter();
  return check_settings(type, config, error) &&
         (!type->packages ||
          open_adapter(arena, type, kf_place_of_key(config, KF_KEY_TYPE),
                       adapter, error));
}
