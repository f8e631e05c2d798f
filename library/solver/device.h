/* The table of operations that the GPU's back end fills. It takes batches of
 * cells in place of the native back end, which keeps a solver's other work. */
#pragma once

#include "library/block/batch.h"
#include "library/solver/config.h"
#include "library/solver/staged_cell.h"

/* The GPU works on one chunk of staged cells while the host fills the other. */
enum { KF_CHUNKS = 2 };

/* One host thread at a time may use a state. */
typedef struct kf_device {
  bool (*create)(const kf_model *model, const kf_config *config, void **state,
                 kf_error *error);
  void (*destroy)(void *state);
  const char *(*describe)(const void *state);

  /* How many cells it works on at once. */
  size_t (*resident_cells)(const void *state);

  /* Sets *room to an idle chunk's pinned buffer, of at least that size. */
  bool (*reserve)(void *state, int chunk, size_t bytes, void **room,
                  kf_error *error);

  /* The chunk is idle again after `finish`, even if either call has failed. */
  bool (*start)(void *state, int chunk, const kf_device_job *job, size_t count,
                kf_error *error);
  bool (*finish)(void *state, int chunk, kf_error *error);

  /* Queues a batch in the device's memory on its stream. */
  bool (*enqueue)(void *state, const kf_device_job *job, const kf_batch *batch,
                  kf_error *error);

  /* Waits for the queued batches, and returns a counter's total over them. */
  long long (*count)(void *state, kf_counter counter);
} kf_device;

typedef const kf_device *kf_device_entry(void);
