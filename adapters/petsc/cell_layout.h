/* Where a block's cells lie among a host's other fields, on this rank. */
#pragma once

#include <kinforge/petsc.h>

/* For a trial state that has no rates. It gets the step rejected, where NaN
 * would stop rosw for good. */
#define KF_ABSURD 1e50

typedef struct kf_layout {
  PetscInt count, cell_size;
  PetscInt length;  /* of this rank's part of a vector */
  PetscInt *starts; /* each cell's place in that part */
  double *packed;   /* room for the cells, one after another */
} kf_layout;

/* `dm` describes the vector, or is NULL. Fails unless it holds as many cells as
 * the block does. */
PetscErrorCode kf_petsc_find_layout(DM dm, Vec vector, const kf_block *block,
                                    PetscInt first_dof, kf_layout *layout);
PetscErrorCode kf_petsc_free_layout(kf_layout *layout);

/* Copies the vector's cells to `packed`. */
PetscErrorCode kf_petsc_pack(const kf_layout *layout, Vec vector);

/* Sets the vector's cells to `kept` times their values, plus `scale` times
 * those in `packed`. A packed value that is not finite counts as absurd. */
PetscErrorCode kf_petsc_unpack(const kf_layout *layout, double kept,
                               double scale, Vec vector);
