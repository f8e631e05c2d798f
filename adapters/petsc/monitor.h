/* Stops a host's TS of cells that has gone wrong. */
#pragma once

#include <petscts.h>

/* For TSMonitorSet, on a TS that has an attachment. Every rank gets the error.
 */
PetscErrorCode kf_petsc_check_solution(TS ts, PetscInt step, PetscReal t, Vec y,
                                       void *unused);
