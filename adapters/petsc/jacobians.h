/* The forms in which PETSc gets shift * I - J, each with its linear solver. */
#pragma once

#include "adapters/petsc/attachment.h"
#include "kernels/integrators/settings.h"

/* The operator, and the matrix that the preconditioner is made from. They may
 * be one, and each holds a reference. */
typedef struct kf_matrices {
  Mat applied, J;
} kf_matrices;

/* Makes the matrices, and sets the SNES's linear solver to suit them. The
 * settings choose the form, unless the options of `owner` do. */
PetscErrorCode kf_petsc_make_matrices(PetscObject owner, SNES snes,
                                      kf_attachment *attachment,
                                      kf_settings settings,
                                      kf_matrices *matrices);
PetscErrorCode kf_petsc_release_matrices(kf_matrices *matrices);

PetscErrorCode kf_petsc_assemble(Mat matrix);

PetscErrorCode kf_petsc_fill_dense(const kf_system *system, Vec y,
                                   PetscReal shift, Mat applied, Mat J);

/* For any of the other forms. */
PetscErrorCode kf_petsc_fill_sparse(const kf_attachment *attachment, Vec y,
                                    PetscReal shift, Mat applied, Mat J);
