/* Boundary value problems, by SNES and TS on a DMDA. */
#pragma once

#include "library/solver/bvp.h"

extern const kf_bvp_methods kf_petsc_bvp_methods;
