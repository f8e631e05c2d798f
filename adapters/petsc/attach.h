/* Any kf_system as a PETSc TS problem. */
#pragma once

#include <kinforge/petsc.h>

/* The system must outlive the TS. */
PetscErrorCode kf_petsc_attach_system(TS ts, const kf_system *system);
