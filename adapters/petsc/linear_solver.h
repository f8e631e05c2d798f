/* The KSP and PC that suit each form of the Jacobian. */
#pragma once

#include "library/solver/config.h"

#include <kinforge/petsc.h>

/* Sets defaults, before the options of `owner` are read. In the sparse form,
 * the reactor holds the factors. */
PetscErrorCode kf_petsc_set_linear_solver(PetscObject owner, SNES snes,
                                          kf_reactor *reactor,
                                          kf_settings settings);

/* Switches to GMRES if the host has since replaced the direct solve with an
 * approximate preconditioner, or lags the factorisation. It does nothing if the
 * options name a -ksp_type. */
PetscErrorCode kf_petsc_ensure_full_solve(SNES snes);

/* Makes GMRES repeat the Gram-Schmidt orthogonalisation in every iteration. */
PetscErrorCode kf_petsc_orthogonalise_twice(KSP ksp);

PetscErrorCode kf_petsc_use_gmres(KSP ksp, kf_settings settings);

/* A SNES passes private options on to its KSP, but not to its line search. */
PetscErrorCode kf_petsc_share_options_with_line_search(PetscObject owner,
                                                       SNES snes);
