#include "adapters/mpi/ranks.h"

#include <limits.h>
#include <string.h>

bool kf_check_mpi(int code, const char *function, kf_error *error) {
  char text[MPI_MAX_ERROR_STRING] = "";
  int length = 0;
  if (code == MPI_SUCCESS)
    return true;
  (void)MPI_Error_string(code, text, &length);
  /* Only the first line is kept, since MPICH follows it with a call stack. */
  return kf_fail(error, KF_UNAVAILABLE, "%s failed: %.*s", function,
                 (int)strcspn(text, "\n"), text);
}

bool kf_mpi_is_running(void) {
  int started = 0;
  int ended = 0;
  return !MPI_Initialized(&started) && started && !MPI_Finalized(&ended) &&
         !ended;
}

bool kf_check_communicator(MPI_Comm comm, kf_error *error) {
  int between_groups = 0;
  if (!kf_mpi_is_running())
    return kf_fail(
        error, KF_UNAVAILABLE,
        "ranks can share work only between MPI_Init and MPI_Finalize");
  if (comm == MPI_COMM_NULL)
    return kf_fail(error, KF_BAD_INPUT, "the communicator is MPI_COMM_NULL");
  return kf_mpi(error, MPI_Comm_test_inter, comm, &between_groups) &&
         (!between_groups ||
          kf_fail(error, KF_BAD_INPUT,
                  "work is shared in one group of ranks, not over an "
                  "intercommunicator"));
}

bool kf_all_agree(MPI_Comm comm, bool done, kf_error *error) {
  int first = INT_MAX;
  kf_error theirs = done ? (kf_error){.status = KF_OK} : *error;
  if ((!done && !kf_mpi(error, MPI_Comm_rank, comm, &first)) ||
      !kf_mpi(error, MPI_Allreduce, MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN,
              comm))
    return false;
  if (first == INT_MAX)
    return done;
  return kf_mpi(error, MPI_Bcast, &theirs, sizeof theirs, MPI_BYTE, first,
                comm) &&
         kf_fail(error, theirs.status, "rank %d: %s", first, theirs.message);
}
