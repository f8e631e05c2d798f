/* Hands a batch's cells to the threads that ask for them. This is the library's
 * side of kernels/cell/admission.h. */
#pragma once

#include "library/block/batch.h"
#include "library/solver/interruption.h"
#include "library/solver/ivp.h"
#include "library/solver/search.h"

#include <kinforge/solver.h>

#include <stdatomic.h>

/* As many as the pipeline holds on the widest lanes. */
enum { KF_MOST_TASKS = 51 };

typedef struct kf_queue kf_queue;

/* Receives each finished cell and its last state y, which it may change. */
typedef void kf_cell_sink(kf_queue *queue, const kf_cell_task *task, double *y,
                          kf_cell_status status);

/* What all threads share. */
typedef struct kf_shared_queue {
  kf_batch batch;
  kf_cell_sink *sink;
  void *sink_data;

  /* NULL, or an ignition to watch each cell for. A cell stops once it has met
   * the criterion. */
  const kf_criterion *criterion;

  /* NULL, or what acts on each cell. Cells are then integrated one by one. */
  const kf_apparatus *apparatus;

  size_t count;        /* of the cells to hand out */
  const size_t *order; /* their indices, or NULL for the host's own order */
  size_t chunk;        /* how many a thread claims at once */
  atomic_size_t claimed;
} kf_shared_queue;

/* One thread's view of them. */
struct kf_queue {
  kf_shared_queue *shared;
  kf_cell_context context;
  int thread;
  long long *counts;
  kf_search *searches; /* by the tasks' slots */
  size_t next, end;
  size_t failures, first_failure;
  kf_cell_status first_status;
  struct kf_worker *worker; /* the thread's, for the sink */
  kf_interruption *interruption;
};

static inline bool kf_queue_is_interrupted(const kf_queue *queue) {
  return kf_poll_interruption(queue->interruption, queue->thread);
}

/* An interrupted queue hands out no more cells. */
bool kf_take_cell(kf_queue *queue, kf_cell_task *task);
void kf_put_cell(kf_queue *queue, const kf_cell_task *task, double *y,
                 int outcome);

void kf_note_failure(kf_queue *queue, size_t cell, kf_cell_status status);

static inline bool kf_queue_has_forcing(const kf_queue *queue) {
  return kf_batch_has_forcing(&queue->shared->batch);
}

/* With a criterion, each try starts with the first of these, and shows each of
 * its steps to the second, which is as kf_search_step. */
void kf_start_following(kf_queue *queue, const kf_cell_task *task);
bool kf_follow_step(kf_queue *queue, const kf_cell_task *task, double t,
                    const double *y, int stride);
