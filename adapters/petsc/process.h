/* The one PETSc that all the solvers of a process share. */
#pragma once

#include "support/error.h"

bool kf_petsc_is_running(void);

/* Fails if the process has another PETSc than Kinforge was built for. Until
 * this has passed, no other call to PETSc or MPI is safe. */
bool kf_petsc_check_library(kf_error *error);

/* Sets *started if PETSc was not running. It cannot start twice, so it then
 * lasts until exit, or as long as the host's MPI. */
bool kf_petsc_start(bool *started, kf_error *error);

/* PETSc's state is global, so threads take turns. A host's callback may use a
 * second solver, and so take the turn again. */
void kf_petsc_take_turn(void);
void kf_petsc_end_turn(void);
