/* Chemistry for a program that drives a PETSc TS itself. Link Kinforge::petsc.
 *
 *   kf_petsc_ts_attach(ts, reactor);
 *   TSSetFromOptions(ts);
 */
#ifndef KINFORGE_PETSC_H
#define KINFORGE_PETSC_H

#include <kinforge/kinforge.h>

#include <petscts.h>

/* Gives a sequential TS the reactor's source term and exact Jacobian, and
 * defaults that suit chemistry: rosw unless a type is set, a direct
 * linear solve, retries after a failed step, and a last step that ends on time.
 *
 * Call it before TSSetFromOptions, so that options win. It looks at -ts_type
 * to register the implicit or the explicit form. -kf_linear_solver chooses the
 * Jacobian's form: dense (the default), klu (AIJ), gmres (matrix-free) or
 * sparse (Kinforge's LU, as a PCSHELL). The reactor must outlive the TS. */
KF_API PetscErrorCode kf_petsc_ts_attach(TS ts, kf_reactor *reactor);

#endif
