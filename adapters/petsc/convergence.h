/* Convergence tests for Newton's method on chemistry. */
#pragma once

#include <petscsnes.h>

typedef struct kf_tolerances {
  PetscReal rtol, atol;
  Vec rtols,
      atols; /* per unknown; unless NULL, used instead of rtol and atol */
} kf_tolerances;

/* A SNES's convergence test, with the tolerances as its context. */
PetscErrorCode kf_petsc_test_step(SNES snes, PetscInt iteration,
                                  PetscReal y_norm, PetscReal step_norm,
                                  PetscReal residual_norm,
                                  SNESConvergedReason *reason,
                                  void *tolerances);

/* For a host's SNES, which has no tolerance for each unknown. Overrides a
 * converged `reason` if any species is still changing, or has converged to a
 * negative concentration. */
PetscErrorCode kf_petsc_check_species(SNES snes, PetscInt iteration,
                                      SNESConvergedReason *reason);

PetscErrorCode kf_petsc_take_full_steps(SNES snes);

/* Turns off PETSc's convergence and divergence tests, except the limit on
 * iterations. Options may turn them on again. */
PetscErrorCode kf_petsc_drop_own_tests(SNES snes, PetscInt most_iterations);
