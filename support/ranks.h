/* MPI's ranks, as seen by a program that does not link MPI. It finds
 * kf_join_ranks in the MPI library, which it opens on demand. */
#pragma once

#include "support/error.h"

#include <stdint.h>

/* Tasks that are cheapest in order. Each rank takes an unbroken run of them. */
typedef struct kf_ordered_tasks {
  size_t count;
  uint64_t fingerprint; /* of the whole job, which all ranks must share */

  /* It must return, and so may not allocate from the caller's arena. */
  bool (*perform)(void *data, size_t task, kf_error *error);
  void (*progress)(void *data, size_t done); /* called on rank 0, or NULL */
  void *data;

  /* Zeroed, with a place for each task. `perform` leaves its result there, from
   * malloc, with its size in bytes. Rank 0 ends with a copy of every one. */
  void **results;
  uint64_t *sizes;
} kf_ordered_tasks;

/* Both calls fail on every rank if they fail on one. */
typedef struct kf_ranks {
  int rank, count;
  bool has_shared;

  /* At most once. */
  bool (*share)(struct kf_ranks *ranks, const kf_ordered_tasks *tasks,
                kf_error *error);

  /* Ends MPI, and is given the outcome of this rank's command. If that failed
   * before `share`, the other ranks' calls to `share` fail too. */
  bool (*leave)(struct kf_ranks *ranks, bool done, kf_error *error);
} kf_ranks;

/* Starts MPI. */
typedef bool kf_ranks_entry(kf_ranks *ranks, kf_error *error);
