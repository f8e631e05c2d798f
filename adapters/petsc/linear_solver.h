/* The KSP and PC that suit each form of the Jacobian. */
#pragma once

#include "library/solver/config.h"

#include <kinforge/petsc.h>

/* Sets defaults, before the options of `owner` are read. In the sparse form,
 * the reactor holds the factors. */
PetscErrorCode kf_petsc_set_linear_solver(PetscObject owner, SNES snes,
                                          kf_reactor *reactor,
                                          kf_settings settings);

/* Brings in GMRES if the host has since replaced the direct solve with a mere
 * preconditioner, or lags its factors, unless the options name a -ksp_type. */
PetscErrorCode kf_petsc_ensure_full_solve(SNES snes);

/* For GMRES, in each of its iterations. */
PetscErrorCode kf_petsc_orthogonalise_twice(KSP ksp);
