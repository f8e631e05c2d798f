#include "adapters/petsc/process.h"

#include "adapters/petsc/abi.h"

#include <fenv.h>
#include <pthread.h>
#include <stdlib.h>

bool kf_petsc_is_running(void) {
  PetscBool running = PETSC_FALSE;
  return !PetscInitialized(&running) && running;
}

bool kf_petsc_check_library(kf_error *error) {
  char message[sizeof error->message];
  return kf_petsc_runs_with(kf_petsc_compiled_abi(), message, sizeof message) ||
         kf_fail(error, KF_UNAVAILABLE, "%s", message);
}

PetscErrorCode kf_petsc_refuse_other_build(void) {
  kf_error error;
  if (kf_petsc_check_library(&error))
    return 0;
  (void)PetscErrorPrintf("%s\n", error.message);
  return PETSC_ERR_LIB;
}

static void finalise(void) {
  if (kf_petsc_is_running())
    (void)PetscFinalize();
}

static int finalise_with_mpi(MPI_Comm comm, int key, void *value, void *data) {
  (void)comm, (void)key, (void)value, (void)data;
  finalise();
  return MPI_SUCCESS;
}

/* PETSc must be finalised before the host's MPI. MPI_Finalize begins by
 * deleting the attributes of MPI_COMM_SELF, so we finalise PETSc in an
 * attribute's destructor. */
static bool end_before_mpi(void) {
  int key = MPI_KEYVAL_INVALID;
  return !MPI_Comm_create_keyval(MPI_COMM_NULL_COPY_FN, finalise_with_mpi, &key,
                                 NULL) &&
         !MPI_Comm_set_attr(MPI_COMM_SELF, key, NULL);
}

bool kf_petsc_start(bool *started, kf_error *error) {
  static char program[] = "kinforge";
  static char flag[] = "-no_signal_handler";
  static char *arguments[] = {program, flag, NULL};
  int mpi_started = 0;
  int mpi_finalised = 0;
  if (!kf_petsc_check_library(error))
    return false;
  if (kf_petsc_is_running())
    return true;
  if (MPI_Finalized(&mpi_finalised) || mpi_finalised)
    return kf_fail(error, KF_UNAVAILABLE,
                   "PETSc cannot start, since MPI has been finalised");
  /* Some of the host's ranks may never make a solver, so no call may be
   * collective. */
  if (!MPI_Initialized(&mpi_started) && mpi_started)
    PETSC_COMM_WORLD = MPI_COMM_SELF;
  /* PETSc calls MPI from whichever thread holds our lock. */
  PETSC_MPI_THREAD_REQUIRED =
      PetscMax(PETSC_MPI_THREAD_REQUIRED, MPI_THREAD_SERIALIZED);
  int count = 2;
  char **list = arguments;
  if (PetscInitialize(&count, &list, NULL, NULL))
    return kf_fail(error, KF_UNAVAILABLE, "PETSc failed to start");
  *started = true;
  return (mpi_started ? end_before_mpi() : atexit(finalise) == 0) ||
         kf_out_of_memory(error);
}

static pthread_mutex_t petsc_lock = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local int lock_depth;

/* kf_hold_environment saves only the SSE unit's state, but PETSc's BLAS uses
 * the x87 unit too. */
static fenv_t host_environment;

void kf_petsc_take_turn(void) {
  if (lock_depth++)
    return;
  pthread_mutex_lock(&petsc_lock);
  fegetenv(&host_environment);
  fesetenv(FE_DFL_ENV);
}

void kf_petsc_end_turn(void) {
  if (--lock_depth)
    return;
  fesetenv(&host_environment);
  pthread_mutex_unlock(&petsc_lock);
}

/* ThreadSanitizer cannot see dlopen's lock. Taking our own lock at load time
 * shows it that PETSc's libraries were loaded before any other thread used
 * them. */
__attribute__((constructor)) static void take_first_turn(void) {
  kf_petsc_take_turn();
  kf_petsc_end_turn();
}
