/* The loop over cells and threads, which sweeps take too. */
#include "library/solver/runs.h"

#include "library/block/host_cells.h"
#include "library/block/reasons.h"
#include "library/block/undershoot.h"
#include "library/model/model.h"
#include "support/floating_point.h"

#include <fenv.h>
#include <stdlib.h>
#include <string.h>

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

static double cost_so_far(const kf_worker *worker) {
  return kf_cost_of((double)worker->counts[KF_RHS_EVALUATIONS],
                    (double)worker->counts[KF_JACOBIAN_EVALUATIONS]);
}

typedef struct first_try {
  const kf_worker *worker;
  kf_cell_task *task;
} first_try;

static bool gives_up(void *data, double t, const double *y) {
  const first_try *first = data;
  (void)t;
  return kf_gives_up(first->worker, first->task, y);
}

kf_cell_status kf_integrate_cell(kf_worker *worker, kf_cell_task *task,
                                 double *y, bool again) {
  const kf_criterion *criterion = worker->queue.supply->criterion;
  const double before = cost_so_far(worker);
  kf_error unread;
  first_try first = {worker, task};
  memcpy(y, task->start, (size_t)worker->problem.system.size * sizeof *y);
  kf_ivp ivp = {.y = y,
                .end = task->dt,
                .atol = worker->problem.config->native.atol * task->total,
                .step = task->step,
                .forcing = task->forced ? task->forcing : NULL,
                .again = again,
                .detail = &unread};
  if (criterion) {
    kf_watch_ivp(&worker->watcher, criterion, &ivp);
    task->watcher = &worker->watcher;
  } else if (!again && kf_has_undershoot(&worker->queue.supply->batch, task)) {
    ivp.listen = gives_up;
    ivp.listener = &first;
    ivp.guarded = true;
  }
  const kf_cell_status outcome = kf_solve_ivp(worker, &ivp);
  task->step = ivp.step;
  task->cost += cost_so_far(worker) - before;
  return outcome;
}

static void advance_one_by_one(kf_worker *worker) {
  kf_queue *queue = &worker->queue;
  kf_cell_task task = {.start = worker->held, .forcing = worker->forcing};
  while (kf_take_cell(queue, &task))
    kf_return_cell(queue, &task,
                   kf_integrate_cell(worker, &task, queue->result, false));
}

static void work(const kf_solver *solver, kf_worker *worker,
                 kf_supply *supply) {
  worker->queue = (kf_queue){.supply = supply,
                             .worker = worker,
                             .result = worker->y,
                             .on_callers_thread = worker == solver->workers[0]};
  if (worker->backend->advance)
    worker->backend->advance(worker->state, &worker->queue, worker->counts);
  else
    advance_one_by_one(worker);
}

static void work_in_default_environment(const kf_solver *solver, int worker,
                                        kf_supply *supply) {
  const kf_environment host = kf_hold_environment();
  work(solver, solver->workers[worker], supply);
  kf_restore_environment(host);
}

/* New threads inherit the caller's floating-point environment, and the host may
 * use them later, so this is called with the host's own in place. */
static void work_on_threads(const kf_solver *solver, kf_supply *supply,
                            int threads) {
  /* libgomp allocates even for one thread, and exits if that fails. */
  if (threads == 1) {
    work_in_default_environment(solver, 0, supply);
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
    work_in_default_environment(solver, i, supply);
  fesetenv(&host);
}

static bool plan_order(kf_solver *solver, kf_supply *supply, kf_error *error) {
  const kf_cells *cells = &supply->batch.cells;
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
  supply->order = solver->order;
  return true;
}

bool kf_describe_batch(const kf_solver *solver, const kf_cells *cells,
                       double dt, kf_batch *batch, kf_error *error) {
  if (!solver || !solver->workers[0]->problem.model)
    return kf_fail(error, KF_BAD_INPUT, "cells need a solver for a model");
  const kf_problem *problem = &solver->workers[0]->problem;
  if (problem->form.has_feed)
    return kf_fail(error, KF_BAD_INPUT,
                   "cells are closed, so cannot be stirred reactors");
  *batch = (kf_batch){.model = problem->model, .form = problem->form, .dt = dt};
  return kf_describe_cells(cells, problem->model->species_count, dt,
                           &batch->cells, error);
}

static bool prepare(kf_solver *solver, const kf_cells *cells, double dt,
                    kf_supply *supply, kf_error *error) {
  if (!kf_describe_batch(solver, cells, dt, &supply->batch, error))
    return false;
  /* Enough to keep threads off each other's cache lines, if cells are many. */
  const size_t share =
      supply->batch.cells.count / (64 * (size_t)solver->config->threads);
  supply->handful = share < 1 ? 1 : share > 16 ? 16 : share;
  return plan_order(solver, supply, error);
}

/* Nothing is kept of a result that fails, so the cell is solved again, without
 * adding to the solver's counts. */
static void add_fault_in_result(kf_worker *worker, const kf_batch *batch,
                                kf_cell_task *task, kf_reason *reason) {
  long long counts[KF_COUNTERS];
  kf_supply supply = {.batch = *batch};
  worker->queue.supply = &supply;
  memcpy(counts, worker->counts, sizeof counts);
  kf_integrate_cell(worker, task, worker->y, true);
  const kf_reason fault = kf_fault_in_result(worker, task, worker->y);
  memcpy(worker->counts, counts, sizeof counts);
  worker->queue.supply = NULL;
  if (*fault.text)
    *reason = kf_because("%s: %s", reason->text, fault.text);
}

static const char *find_reason(kf_solver *solver, const kf_batch *batch,
                               size_t cell, kf_cell_status status) {
  kf_worker *worker = solver->workers[0];
  kf_cell_task task = {.start = worker->held, .forcing = worker->forcing};
  const kf_environment host = kf_hold_environment();
  solver->reason = kf_reason_for_cell(batch, cell, status, &task);
  if (status == KF_CELL_BAD_RESULT &&
      kf_load_cell(batch, cell, &task) == KF_CELL_OK)
    add_fault_in_result(worker, batch, &task, &solver->reason);
  kf_restore_environment(host);
  return solver->reason.text;
}

const char *kf_solver_cell_reason(kf_solver *solver, const kf_cells *cells,
                                  double dt, size_t cell) {
  kf_batch batch;
  kf_error unread;
  if (!kf_describe_batch(solver, cells, dt, &batch, &unread) ||
      !batch.cells.status || cell >= batch.cells.count)
    return NULL;
  return find_reason(solver, &batch, cell,
                     (kf_cell_status)batch.cells.status[cell]);
}

static bool report_failures(kf_solver *solver, int threads,
                            const kf_batch *batch, kf_error *error) {
  const kf_queue *first = NULL;
  size_t failures = 0;
  for (int i = 0; i < threads; i++) {
    const kf_queue *queue = &solver->workers[i]->queue;
    failures += queue->failures;
    if (queue->failures &&
        (!first || queue->first_failure < first->first_failure))
      first = queue;
  }
  return !first || kf_report_failed_cells(
                       failures, batch->cells.count, first->first_failure,
                       find_reason(solver, batch, first->first_failure,
                                   first->first_reason),
                       error);
}

static bool empty_supply(kf_solver *solver, const kf_cells *cells, double dt,
                         kf_supply *supply, kf_error *error) {
  const kf_environment host = kf_hold_environment();
  const bool prepared = prepare(solver, cells, dt, supply, error);
  kf_restore_environment(host);
  if (!prepared)
    return false;
  const size_t count = supply->batch.cells.count;
  const int threads = count > 1 ? solver->config->threads : 1;
  work_on_threads(solver, supply, threads);
  return report_failures(solver, threads, &supply->batch, error);
}

kf_status kf_solver_advance(kf_solver *solver, const kf_cells *cells, double dt,
                            kf_error *error) {
  kf_error failure;
  kf_supply supply = {.order = NULL};
  return kf_conclude(empty_supply(solver, cells, dt, &supply, &failure),
                     &failure, error);
}

/* A sweep's cells are only read. */
static bool sweep_states(kf_solver *solver, double end, kf_supply *supply,
                         kf_error *error) {
  const kf_sweep *sweep = &supply->sweep;
  const int size = supply->criterion->size;
  if (!sweep->states || !sweep->delays)
    return !sweep->count ||
           kf_fail(error, KF_BAD_INPUT, "a sweep needs states and delays");
  const kf_cells cells = {sizeof cells,
                          .count = sweep->count,
                          .temperature = (double *)sweep->states,
                          .species = (double *)sweep->states + 1,
                          .cell_stride = size,
                          .scalar_stride = size,
                          .status = sweep->status};
  return empty_supply(solver, &cells, end, supply, error);
}

kf_status kf_solver_sweep(kf_solver *solver, const kf_run *run,
                          const kf_sweep *sweep, kf_error *error) {
  kf_error failure;
  kf_run ours;
  kf_criterion criterion;
  kf_supply supply = {.criterion = &criterion};
  const bool done =
      kf_accept_run(solver, run, &ours, &criterion, &failure) &&
      kf_require_ignition(solver, &criterion, "a sweep", &failure) &&
      kf_copy_sized(&supply.sweep, sizeof supply.sweep, sweep, "kf_sweep",
                    &failure) &&
      sweep_states(solver, ours.end, &supply, &failure);
  return kf_conclude(done, &failure, error);
}
