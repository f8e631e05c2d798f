#include "library/solver/advance.h"

#include "library/block/host_cells.h"
#include "library/solver/failed_reason.h"
#include "library/solver/joined_cells.h"
#include "library/solver/work.h"
#include "support/floating_point.h"

#include <fenv.h>
#include <stdlib.h>

#ifdef _OPENMP
#include <omp.h>
#include <pthread.h>

/* GNU's OpenMP keeps its threads between calls, and in a forked child would
 * wait for them forever. So they end before each fork, and both processes start
 * new ones when they next need them. */
static void end_idle_threads(void) {
  omp_pause_resource(omp_pause_soft, omp_get_initial_device());
}

static void watch_for_forks(void) {
  pthread_atfork(end_idle_threads, NULL, NULL);
}
#endif

static void work_in_default_environment(const kf_solver *solver, int worker,
                                        kf_shared_queue *shared) {
  const kf_environment host = kf_hold_environment();
  kf_work_on_queue(solver->workers[worker], worker, shared);
  kf_restore_environment(host);
}

/* New threads inherit the caller's floating-point environment, and the host may
 * use them later, so this is called with the host's own in place. */
static void work_on_threads(const kf_solver *solver, kf_shared_queue *shared,
                            int threads) {
  /* libgomp allocates even for one thread, and exits if that fails. */
  if (threads == 1) {
    work_in_default_environment(solver, 0, shared);
    return;
  }
  fenv_t host; /* LLVM's runtime raises flags of its own as it starts. */
  fegetenv(&host);
#ifdef _OPENMP
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, watch_for_forks);
#pragma omp parallel for num_threads(threads) schedule(static, 1)
#endif
  for (int i = 0; i < threads; i++)
    work_in_default_environment(solver, i, shared);
  fesetenv(&host);
}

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

static bool report_failures(kf_solver *solver, int threads,
                            const kf_shared_queue *shared, kf_error *error) {
  const kf_queue *first = NULL;
  size_t failures = 0;
  for (int i = 0; i < threads; i++) {
    const kf_queue *queue = &solver->workers[i]->queue;
    failures += queue->failures;
    if (queue->failures &&
        (!first || queue->first_failure < first->first_failure))
      first = queue;
  }
  if (!first)
    return true;
  const size_t cell = first->first_failure;
  const char *reason =
      kf_find_reason(solver, &shared->batch, cell, first->first_status);
  return kf_report_failed_cells(failures, shared->count, cell, reason, error);
}

bool kf_advance_batch(kf_solver *solver, const kf_cells *cells, double dt,
                      kf_shared_queue *shared, kf_error *error) {
  const kf_environment host = kf_hold_environment();
  const bool prepared = prepare(solver, cells, dt, shared, error);
  kf_restore_environment(host);
  if (!prepared)
    return false;
  solver->swept = shared->criterion != NULL;
  if (shared->criterion)
    solver->criterion = *shared->criterion;
  const int threads = shared->count > 1 ? solver->config->threads : 1;
  work_on_threads(solver, shared, threads);
  return report_failures(solver, threads, shared, error);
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
  return kf_conclude(kf_advance_batch(solver, cells, dt, &shared, &failure),
                     &failure, error);
}
