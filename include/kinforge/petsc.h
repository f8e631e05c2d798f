/* Chemistry for a program that drives a PETSc TS or SNES itself. Link
 * Kinforge::petsc.
 *
 *   kf_petsc_ts_attach_cells(ts, block, 0);
 *   TSSetFromOptions(ts);
 *
 * Set any type and prefix, then attach, then set from options, so that options
 * win. A block or a reactor must outlive the TS, SNES or PC that is given it.
 *
 * If the program runs a PETSc of another version, index size or precision than
 * Kinforge was built for, each function says so through PetscErrorPrintf and
 * returns PETSC_ERR_LIB. */
#ifndef KINFORGE_PETSC_H
#define KINFORGE_PETSC_H

#include <kinforge/kinforge.h>

#include <petscts.h>

/* ---- A block of cells, on any communicator ----
 *
 * Each rank has a block of the cells that it owns, in the order of their
 * points. A point's T is its value number `first_dof`, counted from 0, and the
 * species follow. The program's other fields may come before and after.
 *
 * Vectors are global ones. On a DMPlex, the cells are the points that have
 * those values, other than finite-volume ghost cells and points where they are
 * all constrained; a point holds one cell. Any other vector has a point for
 * each of its blocks, as a DMDA's has, or with a block size of 1 holds the
 * cells alone. */

/* Finds the count for this rank's block. It is collective. */
KF_API PetscErrorCode kf_petsc_count_cells(DM dm, const kf_model *model,
                                           PetscInt first_dof, size_t *count);

/* Makes the block the implicit part of a TS, dy/dt - f(y), which is solved with
 * the sparse LU. The right-hand side stays free for the program's own terms,
 * which arkimex and rosw treat explicitly. Give the TS its DM or its solution
 * first, unless it holds the cells alone.
 *
 * It sets the defaults of kf_petsc_ts_attach, but other fields keep their atol,
 * and the error's norm is the maximum. The block holds the TS's factors, so do
 * not linearise or factor it during a solve. */
KF_API PetscErrorCode kf_petsc_ts_attach_cells(TS ts, kf_block *block,
                                               PetscInt first_dof);

/* The next four are pieces for the program's own callbacks.
 *
 * This adds `scale` times the source to f. A cell whose rates are not finite
 * gets 1e50 instead, so that a TS rejects the step. */
KF_API PetscErrorCode kf_petsc_add_source(kf_block *block, Vec y,
                                          PetscInt first_dof, PetscReal scale,
                                          Vec f);

/* Adds `scale` times the Jacobian to J, with ADD_VALUES and within the pattern
 * of kf_block_pattern. It does not assemble J. */
KF_API PetscErrorCode kf_petsc_add_jacobian(kf_block *block, Vec y,
                                            PetscInt first_dof, PetscReal scale,
                                            Mat J);

/* Factors shift * I minus the Jacobian, for the PC below. Call it wherever the
 * program makes its own Jacobian. */
KF_API PetscErrorCode kf_petsc_factor(kf_block *block, Vec y,
                                      PetscInt first_dof, PetscReal shift);

/* Makes the PC a PCSHELL that solves with those factors, or their transpose.
 * In its vectors each cell starts at value 0, as in a split of T and the
 * species under PCFIELDSPLIT. */
KF_API PetscErrorCode kf_petsc_pc_attach(PC pc, kf_block *block);

/* For a TS that is made from those pieces: the defaults of kf_petsc_ts_attach,
 * the maximum norm, and GMRES to 1e-12. It also sets the hook below. */
KF_API PetscErrorCode kf_petsc_ts_set_defaults(TS ts);

/* The hook for TSSetPreStage. A program that sets its own must call this from
 * it, or rosw keeps an old Jacobian after a stage fails. */
KF_API PetscErrorCode kf_petsc_ts_pre_stage(TS ts, PetscReal stage_time);

/* ---- One reactor, in a sequential vector ----
 *
 * -kf_linear_solver chooses the Jacobian's form: dense (the default), klu
 * (AIJ), gmres (matrix-free) or sparse (Kinforge's LU, as a PCSHELL). The
 * host's hooks and monitors may make any call on the reactor. */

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
