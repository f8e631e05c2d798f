/* The forms in which PETSc gets shift * I - J, each with its linear solver. */
#pragma once

#include "adapters/petsc/attach.h"

/* The operator, and the matrix that the preconditioner is made from. They may
 * be one, and each holds a reference. */
typedef struct kf_matrices {
  Mat applied, J;
  bool dense;
} kf_matrices;

/* Makes the matrices, and sets the SNES's linear solver to suit them. The
 * settings choose the form, unless the options of `owner` do. The reactor may
 * be NULL. */
PetscErrorCode kf_petsc_make_matrices(PetscObject owner, SNES snes, int size,
                                      kf_reactor *reactor, kf_settings settings,
                                      kf_matrices *matrices);
PetscErrorCode kf_petsc_release_matrices(kf_matrices *matrices);

PetscErrorCode kf_petsc_fill_dense(const kf_system *system, Vec y,
                                   PetscReal shift, Mat applied, Mat J);

/* For any of the other forms. */
PetscErrorCode kf_petsc_fill_sparse(kf_reactor *reactor, Vec y, PetscReal shift,
                                    Mat applied, Mat J);
