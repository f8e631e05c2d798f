/* The forms in which a TS gets shift * I - J, each with its linear solver. */
#pragma once

#include "adapters/petsc/attach.h"

PetscErrorCode kf_petsc_attach_jacobian(TS ts, const kf_system *system,
                                        kf_reactor *reactor,
                                        kf_settings settings);
