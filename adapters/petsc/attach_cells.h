/* A block of cells as the implicit part of a TS. */
#pragma once

#include "adapters/petsc/attachment.h"

/* The TS has an implicit type. The system gives the block's source, and both
 * must outlive the TS. */
PetscErrorCode kf_petsc_attach_block(TS ts, const kf_system *system,
                                     kf_block *block, PetscInt first_dof);
