/* A host's flames, shared among its ranks. */
#include "adapters/mpi/ordered_tasks.h"
#include "adapters/mpi/ranks.h"

#include <limits.h>

typedef struct job {
  kf_flame *flame;
  size_t count;
  const kf_flame_conditions *conditions;
  kf_flame_result *results;
} job;

static bool solve(void *data, size_t task, kf_error *error) {
  const job *j = data;
  j->results[task] = KF_INIT(kf_flame_result);
  const kf_status status =
      kf_flame_solve(j->flame, j->conditions + task, j->results + task, error);
  return status == KF_OK || status == KF_SOLVE_FAILED;
}

static bool spread_results(MPI_Comm comm, const job *j, kf_error *error) {
  int ranks = 0;
  if (!kf_mpi(error, MPI_Comm_size, comm, &ranks))
    return false;
  for (int owner = 0; owner < ranks; owner++) {
    const size_t first = kf_first_task(j->count, owner, ranks);
    const size_t length = kf_first_task(j->count, owner + 1, ranks) - first;
    if (length &&
        !kf_mpi(error, MPI_Bcast, j->results + first,
                (int)(length * sizeof *j->results), MPI_BYTE, owner, comm))
      return false;
  }
  return true;
}

static bool check_all_converged(const job *j, kf_error *error) {
  size_t failures = 0;
  for (size_t i = 0; i < j->count; i++)
    failures += j->results[i].outcome == KF_FLAME_NOT_CONVERGED;
  return !failures ||
         kf_fail(error, KF_SOLVE_FAILED, "%zu of %zu flames did not converge",
                 failures, j->count);
}

static bool check_job(const job *j, kf_error *error) {
  if (!j->flame || (j->count && (!j->conditions || !j->results)))
    return kf_fail(error, KF_BAD_INPUT,
                   "the flame solver, the conditions or the results are NULL");
  return j->count <= INT_MAX / sizeof *j->results ||
         kf_fail(error, KF_BAD_INPUT, "%zu flames are too many", j->count);
}

static bool solve_all(MPI_Comm comm, job *j, kf_error *error) {
  const kf_ordered_tasks tasks = {j->count, .fingerprint = j->count,
                                  .perform = solve, .data = j};
  return kf_all_are_ready(comm, check_job(j, error), 0, error) &&
         kf_perform_in_runs(comm, &tasks, error) &&
         spread_results(comm, j, error) && check_all_converged(j, error);
}

kf_status kf_flame_solve_on_ranks(kf_flame *flame, MPI_Comm ranks, size_t count,
                                  const kf_flame_conditions *conditions,
                                  kf_flame_result *results, kf_error *error) {
  job j = {flame, count, conditions, results};
  MPI_Comm own = MPI_COMM_NULL;
  kf_error failure;
  bool done = kf_check_communicator(ranks, &failure) &&
              kf_mpi(&failure, MPI_Comm_dup, ranks, &own);
  if (done) {
    done = solve_all(own, &j, &failure);
    (void)MPI_Comm_free(&own);
  }
  return kf_conclude(done, &failure, error);
}
