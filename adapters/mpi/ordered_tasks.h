/* Shares tasks among ranks, in unbroken runs of equal length. */
#pragma once

#include "support/ranks.h"

#include <kinforge/mpi.h>

/* The first task of a rank's run, which ends where the next rank's starts. */
size_t kf_first_task(size_t count, int rank, int ranks);

/* Fails on every rank, unless all are `ready` and have one fingerprint. A rank
 * that is not ready has its reason in `error`. */
bool kf_all_are_ready(MPI_Comm comm, bool ready, uint64_t fingerprint,
                      kf_error *error);

/* Performs this rank's tasks. It sends messages with tag 0, so `comm` must be
 * the caller's own. */
bool kf_perform_in_runs(MPI_Comm comm, const kf_ordered_tasks *tasks,
                        kf_error *error);

/* Then copies the other ranks' results to rank 0. */
bool kf_collect_results(MPI_Comm comm, const kf_ordered_tasks *tasks,
                        kf_error *error);
