/* The kinforge program's ranks, which are all of MPI_COMM_WORLD. */
#include "adapters/mpi/ordered_tasks.h"

static bool share(kf_ranks *ranks, const kf_ordered_tasks *tasks,
                  kf_error *error) {
  ranks->has_shared = true;
  return kf_perform_in_runs(MPI_COMM_WORLD, tasks, error) &&
         kf_collect_results(MPI_COMM_WORLD, tasks, error);
}

static bool leave(kf_ranks *ranks, bool done, kf_error *error) {
  if (!ranks->has_shared)
    done = kf_all_are_ready(MPI_COMM_WORLD, done, 0, error);
  MPI_Finalize();
  return done;
}

KF_API kf_ranks_entry kf_join_ranks;

/* Under MPI's default error handler, a call that fails ends every rank. */
bool kf_join_ranks(kf_ranks *ranks, kf_error *error) {
  *ranks = (kf_ranks){.share = share, .leave = leave};
  if (MPI_Init(NULL, NULL) != MPI_SUCCESS)
    return kf_fail(error, KF_UNAVAILABLE, "MPI failed to start");
  MPI_Comm_rank(MPI_COMM_WORLD, &ranks->rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks->count);
  return true;
}
