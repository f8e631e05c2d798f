/* Hands a solver's batches to its GPU. */
#pragma once

#include "library/solver/solver.h"

/* Takes a queue of cells in the host's memory through the GPU, in chunks. The
 * threads only move cells. If the GPU fails, this returns false, and each cell
 * that was not finished has kept its input, with KF_CELL_SOLVER_FAILED. */
bool kf_offload_queue(kf_solver *solver, int threads, kf_shared_queue *shared,
                      kf_error *error);

bool kf_are_on_device(const kf_solver *solver, const kf_cells *cells);

/* Only queues the work. */
bool kf_advance_on_device(kf_solver *solver, const kf_cells *cells, double dt,
                          kf_error *error);
