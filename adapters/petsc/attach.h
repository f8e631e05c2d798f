/* Any kf_system as a problem for a TS, and a stirred reactor for a SNES. */
#pragma once

#include "library/solver/config.h"

#include <kinforge/petsc.h>

/* The system must outlive the TS, and so must the reactor behind it, which may
 * be NULL. So must `spare`, a second reactor of that kind to hold the factors;
 * if it is NULL, one is made when needed. The settings choose the linear
 * solver, unless the TS's options do.
 */
PetscErrorCode kf_petsc_attach_system(TS ts, const kf_system *system,
                                      kf_reactor *reactor, kf_reactor *spare,
                                      kf_settings settings);

PetscErrorCode kf_petsc_attach_newton(SNES snes, kf_reactor *reactor,
                                      kf_reactor *spare, kf_settings settings);
