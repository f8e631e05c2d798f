#include "library/solver/worker.h"

#include "library/reactor/reactor.h"
#include "library/solver/default_callbacks.h"

#include "kernels/cell/admission.h"

#include <string.h>

static void free_reactor(void *reactor) { kf_reactor_free(reactor); }

static bool make_reactor(kf_arena *arena, kf_worker *worker, kf_error *error) {
  kf_problem *problem = &worker->problem;
  const kf_model *model = problem->model;
  if (kf_reactor_create(model, problem->form.kind, &problem->reactor, error))
    return false;
  kf_arena_defer(arena, free_reactor, problem->reactor);
  worker->context = kf_context_for(
      kf_gas_of(model), problem->form.base, &problem->config->native,
      KF_NEW(arena, double, kf_context_size(model->mixture)));
  worker->context.tests_every_result = !worker->backend->conserves;
  return true;
}

bool kf_start_worker(kf_arena *arena, kf_worker *worker,
                     const kf_system *system, kf_error *error) {
  kf_problem *problem = &worker->problem;
  if (problem->model && !make_reactor(arena, worker, error))
    return false;
  kf_complete_system(
      arena, problem->model ? kf_reactor_system(problem->reactor) : system,
      problem);
  const int size = problem->system.size;
  worker->y = KF_NEW(arena, double, size);
  worker->start = KF_NEW(arena, double, size);
  worker->sample = KF_NEW(arena, double, size);
  kf_lay_out_task(&worker->task, 0, size,
                  KF_NEW(arena, double, kf_task_size(size)));
  if (!worker->backend->create(problem, &worker->state, error))
    return false;
  kf_arena_defer(arena, worker->backend->destroy, worker->state);
  return true;
}

void kf_begin_ivp(kf_worker *worker, kf_ivp *ivp) {
  kf_reactor *reactor = worker->problem.reactor;
  ivp->start = memcpy(worker->start, ivp->y,
                      (size_t)worker->problem.system.size * sizeof *ivp->y);
  if (!reactor)
    return;
  /* A term may have been set since the solver was made. */
  worker->problem.system = *kf_reactor_system(reactor);
  worker->problem.is_open = kf_reactor_is_open(reactor);
  kf_reactor_set_trace(reactor, ivp->atol);
  kf_reactor_set_forcing(reactor, ivp->forcing);
}

kf_cell_status kf_end_ivp(const kf_worker *worker, kf_ivp *ivp,
                          kf_cell_status outcome) {
  const kf_system *system = &worker->problem.system;
  if (outcome != KF_CELL_OK)
    return outcome;
  system->project(system->data, ivp->start, ivp->y);
  return kf_all_finite(ivp->y, (size_t)system->size) ? KF_CELL_OK
                                                     : KF_CELL_BAD_RESULT;
}

kf_cell_status kf_solve_ivp(kf_worker *worker, kf_ivp *ivp) {
  kf_begin_ivp(worker, ivp);
  return kf_end_ivp(worker, ivp,
                    worker->backend->integrate(worker->state, ivp));
}

/* ---- The pipeline round a back end that integrates one cell at a time ---- */

static bool guard_step(void *data, const double *y) {
  kf_worker *w = data;
  return kf_must_stop(&w->queue.context, &w->task, y);
}

static bool follow_step(void *data, double t, const double *y) {
  kf_worker *w = data;
  return kf_follow_step(&w->queue, &w->task, t, y, 1);
}

static kf_ivp *next_ivp(void *data) {
  kf_worker *w = data;
  const kf_cell_task *task = &w->task;
  const bool follows = w->queue.shared->criterion != NULL;
  if (!w->must_retry && !kf_admit_cell(&w->queue.context, &w->queue, &w->task))
    return NULL;
  kf_copy_values(task->tried.y, w->y, w->problem.system.size);
  memset(w->ivp_counts, 0, sizeof w->ivp_counts);
  w->ivp = (kf_ivp){.y = w->y,
                    .end = task->dt,
                    .atol = w->problem.config->native.atol * task->total,
                    .step = task->step,
                    .forcing = task->forced ? task->tried.forcing : NULL,
                    .is_retry = task->retries > 0,
                    .data = w,
                    .guard = kf_is_guarded(task) ? guard_step : NULL,
                    .listen = follows ? follow_step : NULL,
                    .listener = w,
                    .counts = w->ivp_counts,
                    .detail = &w->detail};
  if (follows)
    kf_start_following(&w->queue, task);
  kf_begin_ivp(w, &w->ivp);
  return &w->ivp;
}

/* The task keeps the counts that make up its cost, until it is finished. */
static void keep_counts(kf_worker *w) {
  for (int i = 0; i < KF_COUNTERS; i++)
    if (i == KF_RHS_EVALUATIONS)
      w->task.sources += (double)w->ivp_counts[i];
    else if (i == KF_JACOBIAN_EVALUATIONS)
      w->task.jacobians += (double)w->ivp_counts[i];
    else
      w->counts[i] += w->ivp_counts[i];
}

static void finish_ivp(void *data, kf_cell_status integrated) {
  kf_worker *w = data;
  keep_counts(w);
  w->task.step = w->ivp.step;
  const int outcome = kf_conclude_try(&w->queue.context, &w->task, w->y,
                                      (int)kf_end_ivp(w, &w->ivp, integrated));
  w->must_retry = outcome == KF_TRY_AGAIN;
  if (!w->must_retry)
    kf_put_cell(&w->queue, &w->task, w->y, outcome);
}

void kf_work_on_queue(kf_worker *worker, int thread, kf_shared_queue *shared) {
  worker->queue = (kf_queue){.shared = shared,
                             .context = worker->context,
                             .thread = thread,
                             .counts = worker->counts,
                             .watchers = worker->watchers,
                             .next_ivp = next_ivp,
                             .finish_ivp = finish_ivp,
                             .worker = worker};
  worker->queue.context.goal = shared->criterion ? KF_DELAY : KF_FINAL_STATE;
  worker->queue.context.seeks_maximum =
      shared->criterion && shared->criterion->event != KF_RISE;
  kf_settings settings = *worker->context.settings;
  if (worker->queue.context.seeks_maximum)
    settings.atol = kf_atol_for_maximum(worker->problem.config);
  worker->queue.context.settings = &settings;
  worker->backend->advance(worker->state, &worker->queue);
  worker->queue.context.settings = worker->context.settings;
}
