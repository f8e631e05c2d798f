#include "library/solver/offload.h"

#include "library/solver/threads.h"
#include "library/solver/work.h"
#include "support/floating_point.h"

typedef struct chunk {
  void *cells; /* staged */
  size_t count;
  size_t first; /* the place in the queue that it starts from */
} chunk;

typedef struct offload {
  kf_solver *solver;
  kf_shared_queue *shared;
  int threads;
  kf_device_job job;
  size_t capacity; /* of a chunk */
  size_t next;     /* the first place in the queue that no chunk has taken */
  chunk chunks[KF_CHUNKS];
  const chunk *moved; /* the one that the threads are filling or emptying */
} offload;

static kf_device_job job_of(const kf_worker *worker) {
  const kf_queue *queue = &worker->queue;
  kf_device_job job = {.settings = kf_settings_for_queue(worker),
                       .base = queue->context.base,
                       .goal = queue->context.goal,
                       .seeks_maximum = queue->context.seeks_maximum,
                       .has_forcing = kf_queue_has_forcing(queue),
                       .size = kf_unknowns(&queue->context.gas)};
  if (queue->shared->criterion)
    job.criterion = *queue->shared->criterion;
  return job;
}

/* Returns false for a cell that the mask leaves out. */
static bool find_cell(const kf_shared_queue *shared, size_t place,
                      size_t *cell) {
  const unsigned char *mask = shared->batch.cells.mask;
  *cell = shared->order ? shared->order[place] : place;
  return !mask || mask[*cell];
}

static size_t start_of_share(const offload *o, int thread) {
  return o->moved->count * (size_t)thread / (size_t)o->threads;
}

static void load_share(void *data, int thread) {
  const offload *o = data;
  const size_t end = start_of_share(o, thread + 1);
  for (size_t i = start_of_share(o, thread); i < end; i++) {
    kf_staged_cell *staged = kf_staged_at(&o->job, o->moved->cells, i);
    kf_cell_task task;
    task.given.y = kf_staged_state(staged);
    task.given.forcing = task.given.y + o->job.size;
    kf_load_cell(&o->shared->batch, staged->cell, &task);
    kf_stage_input(&task, staged);
  }
}

static void store_share(void *data, int thread) {
  const offload *o = data;
  kf_queue *queue = &o->solver->workers[thread]->queue;
  const size_t end = start_of_share(o, thread + 1);
  for (size_t i = start_of_share(o, thread); i < end; i++) {
    kf_staged_cell *staged = kf_staged_at(&o->job, o->moved->cells, i);
    double *y = kf_staged_state(staged);
    kf_cell_task task;
    task.slot = 0;
    task.given = (kf_cell_input){&staged->first_T, NULL};
    kf_unstage_result(staged, &task);
    if (o->shared->criterion) {
      task.tried.y = y + o->job.size;
      kf_start_following(queue, &task);
      queue->searches[0].watcher = *kf_staged_watcher(&o->job, staged);
      queue->searches[0].watcher.criterion = o->shared->criterion;
    }
    kf_put_cell(queue, &task, y, staged->outcome);
  }
}

static bool start_chunk(offload *o, int index, kf_error *error) {
  const kf_device *device = o->solver->device;
  chunk *c = &o->chunks[index];
  c->first = o->next;
  if (!device->reserve(o->solver->device_state, index,
                       o->capacity * kf_staged_bytes(&o->job), &c->cells,
                       error))
    return false;
  for (size_t cell = 0; o->next < o->shared->count && c->count < o->capacity;
       o->next++)
    if (find_cell(o->shared, o->next, &cell))
      kf_staged_at(&o->job, c->cells, c->count++)->cell = cell;
  o->moved = c;
  kf_work_on_threads(o->threads, load_share, o);
  return !c->count || device->start(o->solver->device_state, index, &o->job,
                                    c->count, error);
}

static bool finish_chunk(offload *o, int index, kf_error *error) {
  chunk *c = &o->chunks[index];
  if (!c->count)
    return true;
  if (!o->solver->device->finish(o->solver->device_state, index, error))
    return false;
  o->moved = c;
  kf_work_on_threads(o->threads, store_share, o);
  c->count = 0;
  return true;
}

static bool has_more_to_start(const offload *o) {
  return o->next < o->shared->count &&
         !kf_queue_is_interrupted(&o->solver->workers[0]->queue);
}

static bool run_chunks(offload *o, kf_error *error) {
  for (int index = 0, idle = 0; idle < KF_CHUNKS;
       index = (index + 1) % KF_CHUNKS) {
    if (!finish_chunk(o, index, error))
      return false;
    if (!has_more_to_start(o))
      idle++;
    else if (!start_chunk(o, index, error))
      return false;
  }
  return true;
}

/* Chunks finish in order, so every cell from the first unfinished one on has
 * kept its input. Returns how many those are. */
static size_t give_up(offload *o) {
  kf_worker *worker = o->solver->workers[0];
  size_t first = o->next;
  size_t count = 0;
  for (int index = 0; index < KF_CHUNKS; index++) {
    const chunk *c = &o->chunks[index];
    kf_error unread;
    o->solver->device->finish(o->solver->device_state, index, &unread);
    if (c->count && c->first < first)
      first = c->first;
  }
  for (size_t place = first, cell = 0; place < o->shared->count; place++)
    if (find_cell(o->shared, place, &cell)) {
      kf_reset_task(&worker->task, cell, 0);
      kf_put_cell(&worker->queue, &worker->task, worker->y,
                  KF_CELL_SOLVER_FAILED);
      count++;
    }
  return count;
}

/* Near the end of a chunk, some of the GPU's threads find no more cells. So a
 * chunk holds several cells for each, and enough to hide the cost of a launch.
 */
static size_t capacity_for(const kf_solver *solver, size_t count) {
  const size_t least = 16384;
  const size_t several =
      4 * solver->device->resident_cells(solver->device_state);
  const size_t capacity = several > least ? several : least;
  return count < capacity ? count : capacity;
}

bool kf_offload_queue(kf_solver *solver, int threads, kf_shared_queue *shared,
                      kf_error *error) {
  const kf_environment host = kf_hold_environment();
  for (int i = 0; i < threads; i++)
    kf_join_queue(solver->workers[i], i, shared);
  offload o = {solver, shared, threads, job_of(solver->workers[0]),
               .capacity = capacity_for(solver, shared->count)};
  kf_error cause;
  const bool done =
      run_chunks(&o, &cause) ||
      kf_fail(error, cause.status, "%s; %zu of %zu cells keep their input",
              cause.message, give_up(&o), shared->count);
  kf_restore_environment(host);
  return done;
}

bool kf_are_on_device(const kf_solver *solver, const kf_cells *cells) {
  return solver && solver->device && cells &&
         cells->struct_size == sizeof *cells &&
         cells->memory == KF_DEVICE_MEMORY;
}

static bool enqueue(kf_solver *solver, const kf_cells *cells, double dt,
                    kf_error *error) {
  kf_cells layout = *cells;
  kf_shared_queue shared = {.criterion = NULL};
  /* The layout is checked as that of host arrays is. No array is read. */
  layout.memory = KF_HOST_MEMORY;
  if (!kf_describe_batch(solver, &layout, dt, &shared.batch, error))
    return false;
  if (!cells->count)
    return true;
  if (!cells->status)
    return kf_fail(error, KF_BAD_INPUT,
                   "cells in KF_DEVICE_MEMORY need a status, since only that "
                   "can show a failure");
  kf_worker *worker = solver->workers[0];
  kf_join_queue(worker, 0, &shared);
  const kf_device_job job = job_of(worker);
  worker->queue.shared = NULL;
  return solver->device->enqueue(solver->device_state, &job, &shared.batch,
                                 error);
}

bool kf_advance_on_device(kf_solver *solver, const kf_cells *cells, double dt,
                          kf_error *error) {
  const kf_environment host = kf_hold_environment();
  const bool done = enqueue(solver, cells, dt, error);
  kf_restore_environment(host);
  return done;
}
