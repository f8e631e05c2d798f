/* A block's LU factors as a PC. */
#pragma once

#include "adapters/petsc/cell_layout.h"

/* A result that is not finite only gets a step rejected. Any other failure is
 * an error. */
PetscErrorCode kf_petsc_check_status(kf_status status);

/* Makes the PC solve with the block's factors, and divide any other field by
 * their shift. The layout is found at the first solve if it is NULL; else it
 * must outlive the PC. */
PetscErrorCode kf_petsc_use_factors(PC pc, kf_block *block,
                                    const kf_layout *layout);
