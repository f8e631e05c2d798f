/* A solver's private options. */
#pragma once

#include "adapters/petsc/stepping.h"

/* Makes petsc->options from the config. `started` says whether this solver has
 * started PETSc. */
PetscErrorCode kf_petsc_read_options(kf_petsc *petsc, bool started);

/* Names in petsc->message the first option that nothing uses. The objects must
 * have been built, and this may demolish them. */
PetscErrorCode kf_petsc_refuse_unused_options(kf_petsc *petsc);

/* Whether neither the config nor its options say anything of the linear solver.
 */
bool kf_petsc_may_choose_linear_solver(const kf_config *config);
