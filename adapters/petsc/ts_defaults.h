/* The settings of a TS that suit chemistry, however it gets its equations. */
#pragma once

#include "adapters/petsc/attachment.h"

typedef struct kf_ts_type {
  const char *name;
  bool is_explicit, fixed_by_default;
} kf_ts_type;

/* Gives the TS the type that its options will, or else rosw, and limits that
 * let it retry a step. It refuses a type that cannot integrate chemistry. */
PetscErrorCode kf_petsc_set_type(TS ts, kf_ts_type *type);

/* Full steps of Newton's method, until each unknown's is within its tolerance.
 */
PetscErrorCode kf_petsc_set_newton(TS ts, int most_iterations);

/* For a host's TS: the tolerances and first step, unless it has set them. */
PetscErrorCode kf_petsc_scale_to_chemistry(TS ts);

/* The error's norm becomes the largest over the unknowns. */
PetscErrorCode kf_petsc_use_maximum_norm(TS ts);

/* For a host's TS of cells: an implicit type, and the maximum norm. */
PetscErrorCode kf_petsc_prepare_for_cells(TS ts);

/* Destroys a vector of tolerances, and takes it off the TS if that has it. */
PetscErrorCode kf_petsc_withdraw_atols(TS ts, Vec *atols);

/* Must precede the first Jacobian of each step that the TS tries. */
PetscErrorCode kf_petsc_thaw_jacobian(TS ts, kf_attachment *attachment);
