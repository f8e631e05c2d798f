/* The sensitivity of an ignition delay to each reaction. */
#include "studies/ignition/criterion.h"
#include "studies/ignition/history.h"
#include "support/floating_point.h"
#include "support/names.h"

#include <string.h>

static bool check_request(const kf_solver *solver,
                          const kf_sensitivity_request *request,
                          kf_error *error) {
  if (!solver->backend->find_sensitivity)
    return kf_refuse(error, kf_place_of_key(solver->config, KF_KEY_TYPE),
                     "sensitivity needs the solver type cvodes");
  if ((unsigned)request->method > KF_FORWARD || !request->sensitivities)
    return kf_fail(error, KF_BAD_INPUT,
                   "sensitivity needs a method and an array to fill");
  return request->seeks_outlet ||
         kf_require_ignition(solver, &request->criterion, "sensitivity", error);
}

static bool choose_outlet(const kf_solver *solver, const kf_run *run,
                          kf_sensitivity_request *request, kf_error *error) {
  const kf_problem *problem = &solver->workers[0]->problem;
  int species = 0;
  request->seeks_outlet = run->sensitive_species != NULL;
  if (!request->seeks_outlet)
    return true;
  if (!problem->model || problem->form.has_feed)
    return kf_fail(error, KF_BAD_INPUT, "sensitivity needs a closed reactor");
  const kf_names names = kf_species_names_in(problem->model);
  if (!kf_choose(names, run->sensitive_species, "species", (kf_place){NULL, 0},
                 &species, error))
    return false;
  request->criterion.quantity = 1 + species;
  return true;
}

static kf_cell_status try_with_sensitivities(kf_history *h, void *data) {
  kf_sensitivity_request *request = data;
  kf_worker *worker = h->worker;
  const size_t count = (size_t)worker->problem.model->reaction_count;
  memset(request->sensitivities, 0, count * sizeof *request->sensitivities);
  request->moles = worker->task.total;
  request->delay = -1;
  request->stages = kf_start_stages(h->ivp.y[0], 0);
  /* An atol that suits the delay can misjudge the initiating reactions by 1%.
   */
  if (kf_is_set(worker->problem.config, KF_KEY_ATOL))
    h->ivp.atol = fmin(h->ivp.atol, 1e-18 * request->moles);
  /* Without reactions there is no ignition, and CVODES takes no empty vector.
   */
  if (!count)
    return KF_CELL_OK;
  kf_begin_ivp(worker, &h->ivp);
  return kf_end_ivp(
      worker, &h->ivp,
      worker->backend->find_sensitivity(worker->state, &h->ivp, request));
}

static bool find_sensitivities(const kf_solver *solver, const double *y,
                               kf_history *h, kf_sensitivity_request *request,
                               kf_error *error) {
  kf_criterion *criterion = &request->criterion;
  request->needed_atol = criterion->atol;
  do {
    criterion->atol = request->needed_atol;
    h->atol = request->seeks_outlet
                  ? kf_atol_for_maximum(solver->config)
                  : kf_atol_for_criterion(solver->config, criterion);
    if (!kf_solve_history(h, solver, y, try_with_sensitivities, request, error))
      return false;
    h->run.observe = NULL;
  } while (request->needed_atol < criterion->atol);
  if (!request->seeks_outlet)
    kf_report_ignition(h, request->delay, request->stages);
  return kf_all_finite(request->sensitivities,
                       (size_t)h->worker->problem.model->reaction_count) ||
         kf_fail(error, KF_SOLVE_FAILED, "the sensitivities are not finite");
}

kf_status kf_solver_sensitivity(kf_solver *solver, const double *y,
                                const kf_run *run, kf_sensitivity_method method,
                                double *sensitivities, kf_error *error) {
  kf_error failure;
  kf_history history;
  kf_sensitivity_request request = {.method = method,
                                    .sensitivities = sensitivities};
  const kf_environment host = kf_hold_environment();
  const bool done =
      kf_accept_run(solver, run, &history.run, &request.criterion, &failure) &&
      choose_outlet(solver, &history.run, &request, &failure) &&
      check_request(solver, &request, &failure) &&
      find_sensitivities(solver, y, &history, &request, &failure);
  kf_restore_environment(host);
  return kf_conclude_solve(solver, done, &failure, error);
}
