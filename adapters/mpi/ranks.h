/* Turns a failure of MPI, or of one rank, into an error that all ranks
 * return. */
#pragma once

#include "support/error.h"

#include <kinforge/mpi.h>

/* Calls an MPI function and checks its result. Under PETSc, and in other hosts
 * that set an error handler, a failed call returns a code and does not
 * abort. */
#define kf_mpi(error, function, ...)                                           \
  kf_check_mpi(function(__VA_ARGS__), #function, error)

bool kf_check_mpi(int code, const char *function, kf_error *error);

bool kf_mpi_is_running(void);

/* Fails unless collective calls can be made on `comm`. It makes none itself. */
bool kf_check_communicator(MPI_Comm comm, kf_error *error);

/* Returns whether `done` is true on all ranks. If not, every rank gets the
 * error of the lowest rank that failed, so that none is left waiting. */
bool kf_all_agree(MPI_Comm comm, bool done, kf_error *error);
