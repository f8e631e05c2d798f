/* One state's history, and its sensitivities, through any adapter. */
#include "library/solver/runs.h"

#include "library/block/reasons.h"
#include "library/model/model.h"
#include "library/solver/ignition.h"
#include "support/floating_point.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/cell/physical.h"

#include <math.h>
#include <string.h>

static void set_out(kf_worker *worker, kf_ivp *ivp) {
  ivp->start = memcpy(worker->start, ivp->y,
                      (size_t)worker->problem.system.size * sizeof *ivp->y);
  ivp->counts = worker->counts;
  if (!worker->reactor)
    return;
  kf_reactor_set_trace(worker->reactor, ivp->atol);
  kf_reactor_set_forcing(worker->reactor, ivp->forcing);
}

kf_cell_status kf_solve_ivp(kf_worker *worker, kf_ivp *ivp) {
  const kf_system *system = &worker->problem.system;
  const size_t size = (size_t)system->size;
  set_out(worker, ivp);
  const kf_cell_status outcome = worker->backend->integrate(worker->state, ivp);
  if (outcome != KF_CELL_OK)
    return outcome;
  system->project(system->data, worker->start, ivp->y);
  return kf_all_finite(ivp->y, size) ? KF_CELL_OK : KF_CELL_BAD_RESULT;
}

static bool tell_watcher(void *watcher, double t, const double *y) {
  return kf_watch_step(watcher, t, y, 1);
}

void kf_watch_ivp(kf_watcher *watcher, const kf_criterion *criterion,
                  kf_ivp *ivp) {
  kf_start_watching(watcher, criterion, ivp->y);
  ivp->listen = tell_watcher;
  ivp->listener = watcher;
}

/* A caller's run, as the first worker takes it. */
typedef struct history {
  kf_worker *worker;
  kf_run run;
  kf_ivp ivp;
  kf_error detail;
} history;

/* Outside solvers cannot project between steps, so what they show is. */
static void show_projected(void *data, double t, const double *y) {
  const history *j = data;
  const kf_system *system = &j->worker->problem.system;
  double *shown = j->worker->forcing; /* idle during a run */
  memcpy(shown, y, (size_t)system->size * sizeof *y);
  system->project(system->data, j->worker->start, shown);
  j->run.observe(j->run.data, t, shown);
}

static bool check_state(const kf_problem *problem, const double *y,
                        kf_error *error) {
  const kf_model *model = problem->model;
  if (!y || (!model && !kf_all_finite(y, (size_t)problem->system.size)))
    return kf_refuse_input(error, KF_INPUT_STATE,
                           "the state is NULL or not finite");
  if (model && !kf_is_physical(model, y))
    return kf_refuse_input(error, KF_INPUT_STATE, "%s",
                           kf_reason_at(model, KF_CELL_BAD_STATE, y).text);
  return !model || !kf_lacks_heat_capacity(model, y) ||
         kf_refuse_input(
             error, KF_INPUT_STATE, KF_NOT_PHYSICAL "%s",
             kf_reason_at(model, KF_CELL_NEGATIVE_HEAT_CAPACITY, y).text);
}

static bool prepare_reactor(const kf_problem *problem, const kf_run *run,
                            kf_error *error) {
  if (!problem->reactor)
    return !run->feed ||
           kf_fail(error, KF_BAD_INPUT, "a system of your own has no feed");
  return (!run->feed && !problem->form.has_feed) ||
         kf_reactor_set_feed(problem->reactor, run->feed, run->residence_time,
                             error) == KF_OK;
}

/* A system takes an atol that the user has set as it is. */
static double unit_of_atol(const kf_problem *problem, const double *y) {
  const bool is_mole_fraction =
      problem->model ||
      (problem->system.is_gas && !kf_is_set(problem->config, KF_KEY_ATOL));
  return is_mole_fraction ? kf_moles_in(y, problem->system.size - 1) : 1;
}

/* The history must hold the accepted run. */
static bool begin(const kf_solver *solver, const double *y, history *j,
                  kf_error *error) {
  const kf_problem *problem = &solver->workers[0]->problem;
  const kf_run *run = &j->run;
  if (!check_state(problem, y, error) || !prepare_reactor(problem, run, error))
    return false;
  j->worker = solver->workers[0];
  j->detail = (kf_error){KF_OK, ""};
  j->ivp = (kf_ivp){
      .y = memcpy(j->worker->y, y, (size_t)problem->system.size * sizeof *y),
      .end = run->end,
      .atol = solver->config->native.atol * unit_of_atol(problem, y),
      .samples = run->observe ? run->samples : 0,
      .observe = run->observe ? show_projected : NULL,
      .data = j,
      .crossing = -1,
      .detail = &j->detail};
  if (run->observe)
    run->observe(run->data, 0, y);
  return true;
}

static bool arrived(const history *j, kf_cell_status outcome, kf_error *error) {
  const kf_model *model = j->worker->problem.model;
  if (outcome == KF_CELL_OK && model)
    outcome = kf_judge_result(model, j->ivp.y);
  if (outcome == KF_CELL_OK)
    return true;
  if (j->detail.status == KF_NO_MEMORY)
    return kf_out_of_memory(error);
  const kf_reason reason =
      model ? kf_reason_at(model,
                           kf_explain(model, j->worker->problem.form.base,
                                      j->ivp.y, outcome),
                           j->ivp.y)
            : kf_because("%s", kf_cell_status_text((int)outcome));
  return kf_fail(error, KF_SOLVE_FAILED, "stopped at t = %g of %g: %s%s%s",
                 j->ivp.reached, j->ivp.end, reason.text,
                 *j->detail.message ? ": " : "", j->detail.message);
}

/* It overwrites the IVP's state. */
static void report_ignition(const history *j, double delay, kf_stages stages) {
  kf_worker *worker = j->worker;
  const size_t bytes = (size_t)worker->problem.system.size * sizeof(double);
  const kf_ending ending = {memcpy(worker->held, worker->start, bytes),
                            j->ivp.y,
                            j->ivp.reached,
                            delay,
                            stages,
                            j->run.rise > 0};
  if (worker->problem.model)
    kf_count_extrapolation(worker, ending.first[0], ending.last[0]);
  if (j->run.delay)
    *j->run.delay = delay;
  if (j->run.delay && j->run.ignition)
    *j->run.ignition = (int)kf_classify_ignition(worker, ending);
}

static bool tell_stages(void *stages, double t, const double *y) {
  kf_follow_stages(stages, t, y[0]);
  return false;
}

/* Each family has a root finder for a rise, which stays exact over long steps.
 */
static bool integrate(double *y, history *j, const kf_criterion *criterion,
                      kf_error *error) {
  const bool maximum = criterion->event != KF_RISE;
  kf_watcher watcher = {.stages = kf_start_stages(y[0], criterion->rtol)};
  j->ivp.watching = j->run.rise > 0 && j->run.delay;
  j->ivp.threshold = y[0] + j->run.rise;
  if (maximum)
    kf_watch_ivp(&watcher, criterion, &j->ivp);
  if (j->ivp.watching) {
    j->ivp.listen = tell_stages;
    j->ivp.listener = &watcher.stages;
  }
  if (!arrived(j, kf_solve_ivp(j->worker, &j->ivp), error))
    return false;
  const double delay =
      maximum ? kf_watched_delay(&watcher, y, j->ivp.y) : j->ivp.crossing;
  memcpy(y, j->ivp.y, (size_t)criterion->size * sizeof *y);
  report_ignition(j, delay, watcher.stages);
  return true;
}

kf_status kf_solver_integrate(kf_solver *solver, double *y, const kf_run *run,
                              kf_error *error) {
  kf_error failure;
  history j;
  kf_criterion criterion;
  const kf_environment host = kf_hold_environment();
  const bool done = kf_accept_run(solver, run, &j.run, &criterion, &failure) &&
                    begin(solver, y, &j, &failure) &&
                    integrate(y, &j, &criterion, &failure);
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}

static bool check_request(const kf_solver *solver,
                          const kf_sensitivity_request *request,
                          kf_error *error) {
  if (!solver->backend->find_sensitivity)
    return kf_refuse(error, kf_place_of_key(solver->config, KF_KEY_TYPE),
                     "sensitivity needs the solver type cvodes");
  if ((unsigned)request->method > KF_FORWARD || !request->sensitivities)
    return kf_fail(error, KF_BAD_INPUT,
                   "sensitivity needs a method and an array to fill");
  return kf_require_ignition(solver, &request->criterion, "sensitivity", error);
}

static bool find_sensitivity(kf_solver *solver, history *j,
                             kf_sensitivity_request *request, kf_error *error) {
  const size_t count = (size_t)j->worker->problem.model->reaction_count;
  memset(request->sensitivities, 0, count * sizeof *request->sensitivities);
  request->moles = kf_total_concentration(j->worker->problem.model, j->ivp.y);
  /* An atol that suits the delay can misjudge the initiating reactions by 1%.
   */
  if (kf_is_set(solver->config, KF_KEY_ATOL))
    j->ivp.atol = fmin(j->ivp.atol, 1e-18 * request->moles);
  set_out(j->worker, &j->ivp);
  /* Without reactions there is no ignition, and CVODES takes no empty vector.
   */
  if (count && !arrived(j,
                        solver->backend->find_sensitivity(j->worker->state,
                                                          &j->ivp, request),
                        error))
    return false;
  report_ignition(j, request->delay, request->stages);
  return kf_all_finite(request->sensitivities, count) ||
         kf_fail(error, KF_SOLVE_FAILED, "the sensitivities are not finite");
}

kf_status kf_solver_sensitivity(kf_solver *solver, const double *y,
                                const kf_run *run, kf_sensitivity_method method,
                                double *sensitivities, kf_error *error) {
  kf_error failure;
  history j;
  kf_sensitivity_request request = {
      .method = method, .delay = -1, .sensitivities = sensitivities};
  const kf_environment host = kf_hold_environment();
  const bool done =
      kf_accept_run(solver, run, &j.run, &request.criterion, &failure) &&
      check_request(solver, &request, &failure) &&
      begin(solver, y, &j, &failure) &&
      find_sensitivity(solver, &j, &request, &failure);
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}
