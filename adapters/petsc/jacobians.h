/* The forms in which a TS gets shift * I - J, each with its linear solver. */
#pragma once

#include "adapters/petsc/attach.h"

#include <math.h>

PetscErrorCode kf_petsc_attach_jacobian(TS ts, const kf_system *system,
                                        kf_reactor *reactor,
                                        kf_settings settings);

/* NaN makes PETSc reject the step. */
static inline void kf_petsc_spoil(PetscScalar *values, size_t count) {
  for (size_t i = 0; i < count; i++)
    values[i] = (PetscScalar)NAN;
}
