#include "cli/launch.h"

#include "support/shared_library.h"
#include "support/text.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <unistd.h>

bool kf_was_launched(void) {
  return getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMIX_RANK") ||
         getenv("PMI_RANK");
}

/* Open MPI takes 0.3 s to start, unless told that it has no peers to find. */
void kf_hasten_mpi(void) {
  if (kf_was_launched())
    return;
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  /* All lone processes would share one, and race to make and remove it. */
  setenv("OMPI_MCA_orte_create_session_dirs", "0", 0);
  setenv("OMPI_MCA_pml", "ob1", 0);
  setenv("OMPI_MCA_btl", "self", 0);
  /* Nor does it need hwloc's survey of the machine, which takes 0.03 s. */
  setenv("HWLOC_COMPONENTS", "no_os,stop", 0);
  setenv("HWLOC_PLUGINS_PATH", "", 0);
}

/* The MPI adapter lies beside the library, which holds the version's text. */
static const char *path_of_adapter(kf_arena *arena) {
  Dl_info core;
  return kf_path_beside(arena,
                        dladdr(kf_version(), &core) ? core.dli_fname : "",
                        "libkinforge_mpi" KF_LIBRARY_SUFFIX);
}

/* MPI's own plug-ins need its symbols to be global. */
static bool join(kf_arena *arena, kf_ranks *ranks, kf_error *error) {
  kf_ranks_entry *entry = NULL;
  void *library =
      kf_open_library(path_of_adapter(arena), RTLD_NOW | RTLD_GLOBAL);
  *(void **)&entry = library ? dlsym(library, "kf_join_ranks") : NULL;
  return entry ? entry(ranks, error)
               : kf_fail(error, KF_UNAVAILABLE,
                         "sharing work among ranks needs a build with MPI and "
                         "PETSc: %s",
                         dlerror());
}

/* A launcher ends every rank as soon as one exits with a failure, which could
 * cut rank 0's message short. It also joins the ranks' standard outputs, where
 * only rank 0's table belongs. */
bool kf_run_on_ranks(kf_arena *arena, kf_ranks *ranks, kf_job *job, void *data,
                     kf_error *error) {
  if (!join(arena, ranks, error))
    return false;
  if (ranks->rank > 0)
    dup2(STDERR_FILENO, STDOUT_FILENO);
  return ranks->leave(ranks, kf_arena_run(job, data, NULL, error), error) ||
         ranks->rank > 0;
}
