/* The one PETSc that all the solvers of a process share. */
#pragma once

#include "support/error.h"

#include <petscsys.h>

bool kf_petsc_is_running(void);

/* Fails if the process runs a different PETSc from the one that Kinforge was
 * built for. Until this check has passed, no other call to PETSc or MPI is
 * safe. */
bool kf_petsc_check_library(kf_error *error);

/* The same for the public functions, which must not wrap it in PetscCall.
 * Another PETSc may have another MPI, so that even PetscError, which takes a
 * communicator, would crash. */
PetscErrorCode kf_petsc_refuse_other_build(void);

/* Starts PETSc and sets *started, unless PETSc is running already. PETSc cannot
 * be started twice, so it then runs until the process exits or the host
 * finalises MPI. */
bool kf_petsc_start(bool *started, kf_error *error);

/* Lock and unlock PETSc, whose state is global. The lock is recursive, since a
 * host's callback may use a second solver. */
void kf_petsc_take_turn(void);
void kf_petsc_end_turn(void);
