/* Says why a cell of the last call failed. */
#pragma once

#include "library/solver/solver.h"

/* The text lasts until the solver's next call. */
const char *kf_find_reason(kf_solver *solver, const kf_batch *batch,
                           size_t cell, kf_cell_status status);
