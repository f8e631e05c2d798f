/* Any kf_system as a PETSc TS problem. */
#pragma once

#include "kernels/settings.h"

#include <kinforge/petsc.h>

/* The system must outlive the TS, and so must the reactor behind it, which may
 * be NULL. The settings choose the linear solver, unless the TS's options do.
 */
PetscErrorCode kf_petsc_attach_system(TS ts, const kf_system *system,
                                      kf_reactor *reactor,
                                      kf_settings settings);
