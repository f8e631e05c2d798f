#include "library/solver/worker.h"

#include "library/reactor/apparatus.h"
#include "library/reactor/reactor.h"
#include "library/solver/default_callbacks.h"

#include "kernels/reactor/apparatus_term.h"

#include <string.h>

static void free_reactor(void *reactor) { kf_reactor_free(reactor); }

static void free_searches(void *worker) {
  for (int i = 0; i < KF_MOST_TASKS; i++)
    free(((kf_worker *)worker)->searches[i].points.values);
}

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
  kf_arena_defer(arena, free_searches, worker);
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

kf_apparatus *kf_fit_apparatus(kf_worker *worker, const kf_apparatus *given,
                               const double *y, double end) {
  if (!given || !kf_has_effect(given))
    return NULL;
  worker->apparatus = *given;
  kf_fill_apparatus(&worker->apparatus, worker->problem.model, y, end,
                    worker->sample);
  return &worker->apparatus;
}

void kf_begin_ivp(kf_worker *worker, kf_ivp *ivp) {
  kf_reactor *reactor = worker->problem.reactor;
  ivp->start = memcpy(worker->start, ivp->y,
                      (size_t)worker->problem.system.size * sizeof *ivp->y);
  if (!reactor)
    return;
  if (ivp->apparatus)
    kf_set_term(&reactor->terms, kf_apparatus_term(ivp->apparatus));
  /* A term may have been set since the solver was made. */
  worker->problem.system = *kf_reactor_system(reactor);
  worker->problem.is_open = kf_reactor_is_open(reactor);
  kf_reactor_set_trace(reactor, ivp->atol);
  kf_reactor_set_forcing(reactor, ivp->forcing);
}

kf_cell_status kf_end_ivp(const kf_worker *worker, kf_ivp *ivp,
                          kf_cell_status outcome) {
  const kf_system *system = &worker->problem.system;
  if (ivp->apparatus)
    kf_remove_term(&worker->problem.reactor->terms, ivp->apparatus);
  if (kf_was_interrupted(worker->problem.interruption))
    return KF_CELL_INTERRUPTED;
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
