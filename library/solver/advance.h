/* Advances a batch of cells on the solver's threads. */
#pragma once

#include "library/solver/solver.h"

/* The caller has given the queue its sink and any criterion. Returns false if
 * the arguments are wrong or any cell fails. */
bool kf_advance_batch(kf_solver *solver, const kf_cells *cells, double dt,
                      kf_shared_queue *shared, kf_error *error);
