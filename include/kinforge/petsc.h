/* Chemistry for a program that drives a PETSc TS or SNES itself. Link
 * Kinforge::petsc.
 *
 *   kf_petsc_ts_attach(ts, reactor);
 *   TSSetFromOptions(ts);
 *
 * Vectors are sequential, and the reactor must outlive the TS or SNES. Set any
 * type and prefix, then attach, then set from options, so that options win.
 * -kf_linear_solver chooses the Jacobian's form: dense (the default), klu
 * (AIJ), gmres (matrix-free) or sparse (Kinforge's LU, as a PCSHELL). The
 * host's hooks and monitors may make any call on the reactor.
 *
 * If the program runs a PETSc of another version, index size or precision than
 * Kinforge was built for, each function says so through PetscErrorPrintf and
 * returns PETSC_ERR_LIB. */
#ifndef KINFORGE_PETSC_H
#define KINFORGE_PETSC_H

#include <kinforge/kinforge.h>

#include <petscts.h>

/* Gives a TS the reactor's source term and exact Jacobian, and defaults that
 * suit chemistry: rosw unless a type is set, a direct linear solve, retries
 * after a failed step, and a last step that ends exactly at the final time.
 * Unless the host has set them, rtol becomes 1e-6, atol 1e-20 kmol/m^3 and the
 * first step 1e-10 s. -ts_type decides whether the implicit or the explicit
 * form of the equations is registered. */
KF_API PetscErrorCode kf_petsc_ts_attach(TS ts, kf_reactor *reactor);

/* Sets up a SNES to find a stirred reactor's steady state, by full Newton steps
 * and kf_petsc_snes_converged. Newton's method may converge to any branch,
 * stable or not, so take some time steps first and start from their result. */
KF_API PetscErrorCode kf_petsc_snes_attach(SNES snes, kf_reactor *reactor);

/* The same problem as callbacks for SNESSetFunction and SNESSetJacobian, with
 * the reactor as their context. The residual is -dy/dt, and the matrix must be
 * dense. */
KF_API PetscErrorCode kf_petsc_snes_residual(SNES snes, Vec y, Vec residual,
                                             void *reactor);
KF_API PetscErrorCode kf_petsc_snes_jacobian(SNES snes, Vec y, Mat applied,
                                             Mat J, void *reactor);

/* For SNESSetConvergenceTest, with the reactor as its context. T dominates the
 * norms in PETSc's own tests. So this test also requires that the last step
 * changed no unknown by more than 1e-6 of its value, plus 1e-20 of the total
 * concentration. A root with a negative concentration gives
 * SNES_DIVERGED_FUNCTION_DOMAIN. */
KF_API PetscErrorCode kf_petsc_snes_converged(
    SNES snes, PetscInt iteration, PetscReal y_norm, PetscReal step_norm,
    PetscReal residual_norm, SNESConvergedReason *reason, void *reactor);

#endif
