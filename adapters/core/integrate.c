/* One state's history, through any adapter. */
#include "adapters/core/solver.h"

#include "adapters/core/model.h"
#include "support/floating_point.h"

#include <math.h>
#include <string.h>

kf_cell_status kf_take_trip(const kf_solver *solver, kf_worker *worker,
                            kf_trip *trip) {
  const kf_system *system = &worker->problem.system;
  const size_t size = (size_t)system->size;
  memcpy(worker->start, trip->y, size * sizeof *trip->y);
  trip->counts = worker->counts;
  if (worker->reactor)
    kf_reactor_set_trace(worker->reactor, trip->atol);
  const kf_cell_status outcome =
      solver->adapter->integrate(worker->state, trip);
  if (outcome != KF_CELL_OK)
    return outcome;
  system->project(system->data, worker->start, trip->y);
  return kf_all_finite(trip->y, size) ? KF_CELL_OK : KF_CELL_BAD_RESULT;
}

typedef struct watcher {
  const kf_worker *worker;
  const kf_run *run;
  double *shown;
} watcher;

/* Outside solvers cannot project between steps, so what they show is. */
static void show_projected(void *data, double t, const double *y) {
  const watcher *w = data;
  const kf_system *system = &w->worker->problem.system;
  memcpy(w->shown, y, (size_t)system->size * sizeof *y);
  system->project(system->data, w->worker->start, w->shown);
  w->run->observe(w->run->data, t, w->shown);
}

static bool check_run(const kf_problem *problem, const double *y,
                      const kf_run *run, kf_error *error) {
  if (!(isfinite(run->end) && run->end > 0))
    return kf_fail(error, KF_BAD_INPUT,
                   "the run's end must be positive, but is %g", run->end);
  if (run->samples < 0 || !(isfinite(run->rise) && run->rise >= 0))
    return kf_fail(error, KF_BAD_INPUT,
                   "the run's samples and rise cannot be negative");
  if (!y || !kf_all_finite(y, (size_t)problem->system.size))
    return kf_fail(error, KF_BAD_INPUT, "the state is NULL or not finite");
  const char *fault = problem->model ? kf_state_fault(problem->model, y) : NULL;
  return !fault ||
         kf_fail(error, KF_BAD_INPUT, "the state is not physical: %s", fault);
}

static bool prepare_reactor(const kf_problem *problem, const kf_run *run,
                            kf_error *error) {
  if (!problem->reactor)
    return !run->feed ||
           kf_fail(error, KF_BAD_INPUT, "a system of your own has no feed");
  kf_reactor_set_forcing(problem->reactor, NULL);
  return (!run->feed && !kf_is_stirred(problem->kind)) ||
         kf_reactor_set_feed(problem->reactor, run->feed, run->residence_time,
                             error) == KF_OK;
}

static bool integrate(kf_solver *solver, double *y, const kf_run *run,
                      kf_error *error) {
  kf_worker *worker = solver->workers[0];
  const kf_model *model = worker->problem.model;
  const size_t bytes = (size_t)worker->problem.system.size * sizeof *y;
  watcher w = {worker, run, worker->forcing}; /* idle during a run */
  kf_error detail = {KF_OK, ""};
  kf_trip trip = {.y = memcpy(worker->y, y, bytes),
                  .end = run->end,
                  .atol = solver->config->native.atol *
                          (model ? kf_total_concentration(model, y) : 1),
                  .samples = run->observe ? run->samples : 0,
                  .observe = run->observe ? show_projected : NULL,
                  .data = &w,
                  .watching = run->rise > 0 && run->delay,
                  .threshold = y[0] + run->rise,
                  .crossing = -1,
                  .detail = &detail};
  if (run->observe)
    run->observe(run->data, 0, y);

  kf_cell_status outcome = kf_take_trip(solver, worker, &trip);
  if (outcome == KF_CELL_OK && model && kf_state_fault(model, trip.y))
    outcome = KF_CELL_BAD_RESULT;
  if (outcome != KF_CELL_OK)
    return kf_fail(error, KF_SOLVE_FAILED, "stopped at t = %g of %g: %s%s%s",
                   trip.reached, trip.end, kf_cell_status_text((int)outcome),
                   *detail.message ? ": " : "", detail.message);
  memcpy(y, trip.y, bytes);
  if (run->delay)
    *run->delay = trip.crossing;
  return true;
}

kf_status kf_solver_integrate(kf_solver *solver, double *y, const kf_run *run,
                              kf_error *error) {
  kf_error failure;
  kf_run ours;
  const kf_environment host = kf_hold_environment();
  const bool done =
      (solver || kf_fail(&failure, KF_BAD_INPUT, "the solver is NULL")) &&
      kf_copy_sized(&ours, sizeof ours, run,
                    KF_SIZE_THROUGH(kf_run, residence_time), "kf_run",
                    &failure) &&
      check_run(&solver->workers[0]->problem, y, &ours, &failure) &&
      prepare_reactor(&solver->workers[0]->problem, &ours, &failure) &&
      integrate(solver, y, &ours, &failure);
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}
