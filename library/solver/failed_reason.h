/* Says why a cell of the last call failed. */
#pragma once

#include "library/solver/solver.h"

/* The text lasts until the solver's next call. */
const char *kf_find_reason(kf_solver *solver, const kf_batch *batch,
                           size_t cell, kf_cell_status status);

/* Returns false if any cell has failed on those threads, and names the first.
 */
bool kf_report_failures(kf_solver *solver, int threads, const kf_batch *batch,
                        kf_error *error);
