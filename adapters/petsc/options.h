/* A solver's private options. */
#pragma once

#include "adapters/petsc/stepping.h"

/* Makes a database of the text. `started` says whether the caller has started
 * PETSc. */
PetscErrorCode kf_petsc_parse_options(const char *text, bool started,
                                      PetscOptions *options);

/* Leaves the name empty if every option has been used. */
PetscErrorCode kf_petsc_find_unused(PetscOptions options, char *name,
                                    size_t size);

/* Makes petsc->options and petsc->settings from the config. `started` says
 * whether this solver has started PETSc. */
PetscErrorCode kf_petsc_read_options(kf_petsc *petsc, bool started);

/* Names in petsc->caught.message the first option that nothing uses. The TS and
 * any SNES must have been built, and this call may destroy them. */
PetscErrorCode kf_petsc_refuse_unused_options(kf_petsc *petsc);
