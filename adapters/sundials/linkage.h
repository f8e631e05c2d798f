/* A statically linked program has only one SUNDIALS, which the host chooses.
 * These functions check that the cvodes and arkode solvers can use it. */
#pragma once

#include "support/error.h"

#include <sundials/sundials_nvector.h>

bool kf_check_sundials_version(kf_error *error);

/* Checks the precision and the size of an index, on a serial vector. */
bool kf_check_sundials_types(N_Vector vector, int length, kf_error *error);
