#include "adapters/mpi/ordered_tasks.h"

#include "adapters/mpi/ranks.h"

#include <limits.h>
#include <stdlib.h>

typedef struct run {
  MPI_Comm comm;
  const kf_ordered_tasks *tasks;
  int rank, ranks;
  size_t first, end;
  size_t done; /* by all ranks, as far as rank 0 has heard */
} run;

/* Rank 0 has no more tasks than any other, since it also reports. */
size_t kf_first_task(size_t count, int rank, int ranks) {
  return count * (size_t)rank / (size_t)ranks;
}

static bool start_run(MPI_Comm comm, const kf_ordered_tasks *tasks, run *r,
                      kf_error *error) {
  *r = (run){.comm = comm, .tasks = tasks};
  if (!kf_mpi(error, MPI_Comm_rank, comm, &r->rank) ||
      !kf_mpi(error, MPI_Comm_size, comm, &r->ranks))
    return false;
  r->first = kf_first_task(tasks->count, r->rank, r->ranks);
  r->end = kf_first_task(tasks->count, r->rank + 1, r->ranks);
  return true;
}

/* A rank that has failed keeps its own message, which needs no rank in it. */
static bool all_succeeded(MPI_Comm comm, bool done, kf_error *error) {
  kf_error agreed = done ? (kf_error){.status = KF_OK} : *error;
  return kf_all_agree(comm, done, done ? error : &agreed);
}

bool kf_all_are_ready(MPI_Comm comm, bool ready, uint64_t fingerprint,
                      kf_error *error) {
  uint64_t common[] = {fingerprint, ~fingerprint};
  return all_succeeded(comm, ready, error) &&
         kf_mpi(error, MPI_Allreduce, MPI_IN_PLACE, common, 2, MPI_UINT64_T,
                MPI_BAND, comm) &&
         (common[0] == ~common[1] ||
          kf_fail(error, KF_BAD_INPUT,
                  "the ranks are to share one job, but were given different "
                  "inputs or options"));
}

static void count_one(run *r) {
  r->done++;
  if (r->tasks->progress)
    r->tasks->progress(r->tasks->data, r->done);
}

/* The other ranks send an empty message after each task. */
static bool hear_from_others(run *r, bool waits, kf_error *error) {
  while (r->done < r->tasks->count) {
    int has_come = waits;
    if (!waits && !kf_mpi(error, MPI_Iprobe, MPI_ANY_SOURCE, 0, r->comm,
                          &has_come, MPI_STATUS_IGNORE))
      return false;
    if (!has_come)
      break;
    if (!kf_mpi(error, MPI_Recv, NULL, 0, MPI_BYTE, MPI_ANY_SOURCE, 0, r->comm,
                MPI_STATUS_IGNORE))
      return false;
    count_one(r);
  }
  return true;
}

static bool report_task(run *r, kf_error *error) {
  if (r->rank > 0)
    return kf_mpi(error, MPI_Send, NULL, 0, MPI_BYTE, 0, 0, r->comm);
  count_one(r);
  return hear_from_others(r, false, error);
}

/* A rank that fails still reports each task, so that rank 0 does not wait. */
bool kf_perform_in_runs(MPI_Comm comm, const kf_ordered_tasks *tasks,
                        kf_error *error) {
  run r;
  bool done = true;
  if (!kf_all_are_ready(comm, true, tasks->fingerprint, error) ||
      !start_run(comm, tasks, &r, error))
    return false;
  for (size_t task = r.first; task < r.end; task++) {
    done = done && tasks->perform(tasks->data, task, error);
    if (!report_task(&r, error))
      return false;
  }
  return (r.rank > 0 || hear_from_others(&r, true, error)) &&
         all_succeeded(comm, done, error);
}

static bool make_room(const run *r, kf_error *error) {
  const kf_ordered_tasks *tasks = r->tasks;
  for (size_t task = r->end; r->rank == 0 && task < tasks->count; task++) {
    const uint64_t size = tasks->sizes[task];
    tasks->results[task] = size <= INT_MAX ? malloc(size) : NULL;
    if (!tasks->results[task])
      return kf_out_of_memory(error);
  }
  return true;
}

static bool move_results(const run *r, int owner, kf_error *error) {
  const kf_ordered_tasks *tasks = r->tasks;
  const size_t end = kf_first_task(tasks->count, owner + 1, r->ranks);
  for (size_t task = kf_first_task(tasks->count, owner, r->ranks); task < end;
       task++) {
    void *bytes = tasks->results[task];
    const int size = (int)tasks->sizes[task];
    if (!(r->rank > 0
              ? kf_mpi(error, MPI_Send, bytes, size, MPI_BYTE, 0, 0, r->comm)
              : kf_mpi(error, MPI_Recv, bytes, size, MPI_BYTE, owner, 0,
                       r->comm, MPI_STATUS_IGNORE)))
      return false;
  }
  return true;
}

bool kf_collect_results(MPI_Comm comm, const kf_ordered_tasks *tasks,
                        kf_error *error) {
  run r;
  if (!start_run(comm, tasks, &r, error) ||
      !kf_mpi(error, MPI_Allreduce, MPI_IN_PLACE, tasks->sizes,
              (int)tasks->count, MPI_UINT64_T, MPI_SUM, comm) ||
      !all_succeeded(comm, make_room(&r, error), error))
    return false;
  for (int owner = 1; owner < r.ranks; owner++)
    if ((r.rank == 0 || r.rank == owner) && !move_results(&r, owner, error))
      return false;
  return true;
}
