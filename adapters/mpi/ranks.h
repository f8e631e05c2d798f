/* MPI's failures, and those of single ranks, as errors that all can return. */
#pragma once

#include "support/error.h"

#include <kinforge/mpi.h>

/* For a call to MPI. Under PETSc, and in other hosts that set a handler, a
 * failure returns a code and does not abort. */
#define kf_mpi(error, function, ...)                                           \
  kf_check_mpi(function(__VA_ARGS__), #function, error)

bool kf_check_mpi(int code, const char *function, kf_error *error);

bool kf_mpi_is_running(void);

/* Fails unless collective calls can be made on `comm`. It makes none itself. */
bool kf_check_communicator(MPI_Comm comm, kf_error *error);

/* Returns whether all ranks have done well. If not, all get the error of the
 * first that has not, so that none is left waiting. */
bool kf_all_agree(MPI_Comm comm, bool done, kf_error *error);
