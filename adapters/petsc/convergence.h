/* When Newton's method has converged on chemistry. */
#pragma once

#include <petscsnes.h>

typedef struct kf_tolerances {
  PetscReal rtol, atol;
  Vec rtols, atols; /* which replace those, unless they are NULL */
} kf_tolerances;

/* A SNES's convergence test, with the tolerances as its context. */
PetscErrorCode kf_petsc_test_step(SNES snes, PetscInt iteration,
                                  PetscReal y_norm, PetscReal step_norm,
                                  PetscReal residual_norm,
                                  SNESConvergedReason *reason,
                                  void *tolerances);

/* For a host's SNES, which has no tolerance for each unknown. Takes back a
 * reason for convergence while some species of a reactor is still moving, or if
 * it has settled below zero. */
PetscErrorCode kf_petsc_check_species(SNES snes, PetscInt iteration,
                                      SNESConvergedReason *reason);

PetscErrorCode kf_petsc_take_full_steps(SNES snes);

/* Leaves only the limit on iterations. Options may turn the rest on again. */
PetscErrorCode kf_petsc_drop_own_tests(SNES snes, PetscInt most_iterations);
