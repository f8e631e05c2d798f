/* Work in a process of its own, so that a solver can be stopped, or can crash,
 * without ending the comparison. */
#pragma once

#include "cli/output/progress.h"

/* Zeroed memory in which such work can leave its results. NULL if there is
 * none. */
void *kf_shared_memory(kf_arena *arena, size_t count, size_t size);

/* For shared memory. The work sets the time, by kf_now, at which it is to be
 * abandoned, or 0 for none. */
typedef struct kf_deadline {
  _Atomic double time;
  bool passed; /* and the work was abandoned for it */
} kf_deadline;

typedef struct kf_isolated {
  kf_job *job;
  void *data;
  double time_limit;

  /* For the progress line. */
  kf_progress *progress;
  double fraction_done;
  const char *label;

  kf_deadline *deadline; /* may be NULL */
} kf_isolated;

/* Fails with the job's own error, or with how its process ended, which it does
 * at once if a stop is requested. The caller must not have started MPI or
 * OpenMP's threads, since neither survives a fork.
 */
bool kf_run_isolated(kf_arena *arena, kf_isolated work, kf_error *error);
