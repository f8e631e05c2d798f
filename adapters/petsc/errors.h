/* Keeps PETSc's errors from being printed, and reports them as our own. */
#pragma once

#include "support/error.h"

typedef struct kf_petsc_error {
  char message[400]; /* PETSc's first */
  bool out_of_memory;
} kf_petsc_error;

/* Lasts until PetscPopErrorHandler. If this fails, there is no handler to pop.
 */
bool kf_petsc_catch_errors(kf_petsc_error *caught, kf_error *error);

void kf_petsc_report(const kf_petsc_error *caught, kf_status status,
                     kf_place place, kf_error *error);
