#include "library/solver/advance.h"

#include "library/block/host_cells.h"
#include "library/solver/failed_reason.h"
#include "library/solver/joined_cells.h"
#include "library/solver/offload.h"
#include "library/solver/threads.h"
#include "library/solver/work.h"
#include "support/floating_point.h"

#include <stdlib.h>

static bool plan_order(kf_solver *solver, kf_shared_queue *shared,
                       kf_error *error) {
  const kf_cells *cells = &shared->batch.cells;
  if (!cells->cost || cells->count < 2)
    return true;
  if (solver->order_capacity < cells->count) {
    free(solver->order);
    solver->order = calloc(cells->count, sizeof *solver->order);
    solver->order_capacity = solver->order ? cells->count : 0;
    if (!solver->order)
      return kf_out_of_memory(error);
  }
  kf_order_by_cost(cells->cost, cells->count, solver->order);
  shared->order = solver->order;
  return true;
}

static bool prepare(kf_solver *solver, const kf_cells *cells, double dt,
                    kf_shared_queue *shared, kf_error *error) {
  if (!kf_describe_batch(solver, cells, dt, &shared->batch, error))
    return false;
  shared->count = shared->batch.cells.count;
  /* Enough to keep threads off each other's cache lines, if cells are many. */
  const size_t share = shared->count / (64 * (size_t)solver->config->threads);
  shared->chunk = share < 1 ? 1 : share > 16 ? 16 : share;
  if (solver->workers[0]->joined && !shared->criterion)
    shared->chunk = KF_JOINED_CLAIM;
  return plan_order(solver, shared, error);
}

typedef struct shared_work {
  const kf_solver *solver;
  kf_shared_queue *queue;
  atomic_int busy_threads;
} shared_work;

static void work_on_queue(void *data, int thread) {
  shared_work *work = data;
  kf_worker *worker = work->solver->workers[thread];
  if (thread == 0) {
    kf_work_on_queue(worker, thread, work->queue);
    /* The queue is empty now, so a thread that has yet to start has no work. */
    kf_poll_while_busy(worker->problem.interruption, &work->busy_threads);
    return;
  }
  atomic_fetch_add(&work->busy_threads, 1);
  kf_work_on_queue(worker, thread, work->queue);
  atomic_fetch_sub(&work->busy_threads, 1);
}

/* A GPU's kernels have no terms, and keep no record of a cell's steps. */
static bool suits_device(const kf_shared_queue *shared) {
  return !shared->apparatus &&
         !(shared->criterion && shared->criterion->reading == KF_HALF_WAY);
}

bool kf_advance_batch(kf_solver *solver, const kf_cells *cells, double dt,
                      kf_shared_queue *shared, kf_error *error) {
  const kf_environment host = kf_hold_environment();
  const bool prepared = prepare(solver, cells, dt, shared, error);
  kf_restore_environment(host);
  if (!prepared)
    return false;
  solver->had_apparatus = shared->apparatus != NULL;
  solver->swept = shared->criterion != NULL;
  if (shared->criterion)
    solver->criterion = *shared->criterion;
  const int threads = shared->count > 1 ? solver->config->threads : 1;
  /* Each cell that is finished replaces this status by its own. */
  if (kf_interruption_of(solver)->ask)
    kf_mark_as_interrupted(&shared->batch.cells);
  if (!solver->device || !suits_device(shared))
    kf_work_on_threads(threads, work_on_queue,
                       &(shared_work){solver, shared, 0});
  else if (!kf_offload_queue(solver, threads, shared, error))
    return false;
  return kf_report_failures(solver, threads, &shared->batch, error);
}

static void store_cell(kf_queue *queue, const kf_cell_task *task, double *y,
                       kf_cell_status status) {
  if (status == KF_CELL_OK)
    kf_store_cell(&queue->shared->batch, task, y);
}

kf_status kf_solver_advance(kf_solver *solver, const kf_cells *cells, double dt,
                            kf_error *error) {
  kf_error failure;
  kf_shared_queue shared = {.sink = store_cell};
  const bool done =
      kf_are_on_device(solver, cells)
          ? kf_advance_on_device(solver, cells, dt, &failure)
          : kf_advance_batch(solver, cells, dt, &shared, &failure);
  return kf_conclude_solve(solver, done, &failure, error);
}
