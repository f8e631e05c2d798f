/* A command under mpirun, or another of MPI's launchers. */
#pragma once

#include "support/arena.h"
#include "support/ranks.h"

bool kf_was_launched(void);

/* Call it before anything may start MPI or PETSc. */
void kf_hasten_mpi(void);

/* Starts MPI and fills in `ranks`, runs the job, and ends MPI. Only rank 0 can
 * fail after MPI has started, and does so for any rank's failure. */
bool kf_run_on_ranks(kf_arena *arena, kf_ranks *ranks, kf_job *job, void *data,
                     kf_error *error);
