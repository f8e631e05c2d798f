/* One state's history, with its ignition delay. */
#include "studies/ignition/criterion.h"
#include "studies/ignition/history.h"
#include "support/floating_point.h"

/* A run goes on after its rise, unless it is only until the gas has burnt. */
static bool tell_search(void *data, double t, const double *y) {
  kf_search *search = data;
  const kf_criterion *criterion = search->watcher.criterion;
  return kf_search_step(search, t, y, 1) && criterion->until_burnt;
}

static bool tell_stages(void *search, double t, const double *y) {
  kf_follow_stages(&((kf_search *)search)->watcher.stages, t, y[0]);
  return false;
}

/* Each back end has a root finder, which stays exact over long steps. It serves
 * for a plain rise in T, and the search for all else. */
static bool needs_search(const kf_history *h, const kf_criterion *criterion) {
  return criterion->event != KF_RISE ||
         (h->run.rise > 0 && (h->ivp.apparatus || criterion->until_burnt));
}

static kf_cell_status try_with_search(kf_history *h, void *criterion) {
  kf_search *search = &h->worker->searches[0];
  kf_ivp *ivp = &h->ivp;
  const bool searches = needs_search(h, criterion);
  kf_start_search(search, criterion, ivp->apparatus, h->worker->task.tried.y,
                  false);
  ivp->watching = !searches && h->run.rise > 0 && h->run.delay;
  ivp->threshold = ivp->y[0] + h->run.rise;
  ivp->listener = search;
  ivp->listen = searches ? tell_search : ivp->watching ? tell_stages : NULL;
  if (!ivp->listen && h->run.first_stage)
    ivp->listen = ivp->apparatus ? tell_search : tell_stages;
  return kf_solve_ivp(h->worker, ivp);
}

/* If the watched species proves scarce, the run is repeated at a lower atol.
 * Its samples have been shown by then. */
static bool resolve_signal(const kf_solver *solver, const double *y,
                           kf_history *h, kf_criterion *criterion,
                           kf_error *error) {
  const kf_watcher *watcher = &solver->workers[0]->searches[0].watcher;
  for (;;) {
    h->atol = kf_atol_for_criterion(solver->config, criterion);
    if (!kf_solve_history(h, solver, y, try_with_search, criterion, error))
      return false;
    const double atol = kf_atol_for_signal(watcher, y, h->ivp.y);
    if (!h->run.delay || atol >= criterion->atol)
      return true;
    criterion->atol = atol;
    h->run.observe = NULL;
  }
}

static bool integrate(const kf_solver *solver, double *y, kf_history *h,
                      kf_criterion *criterion, kf_error *error) {
  const kf_search *search = &solver->workers[0]->searches[0];
  if (!resolve_signal(solver, y, h, criterion, error))
    return false;
  if (search->points.lacks_memory)
    return kf_out_of_memory(error);
  const double delay = needs_search(h, criterion)
                           ? kf_found_delay(search, h->ivp.y)
                           : h->ivp.crossing;
  /* Classifying the ignition integrates further, and may be interrupted. */
  double *last = h->worker->sample;
  kf_copy_values(h->ivp.y, last, criterion->size);
  kf_report_ignition(h, delay, search->watcher.stages);
  if (kf_was_interrupted(h->worker->problem.interruption))
    return kf_fail_as_interrupted(error);
  kf_copy_values(last, y, criterion->size);
  return true;
}

kf_status kf_solver_integrate(kf_solver *solver, double *y, const kf_run *run,
                              kf_error *error) {
  kf_error failure;
  kf_history history;
  kf_criterion criterion;
  const kf_environment host = kf_hold_environment();
  const bool done =
      kf_accept_run(solver, run, &history.run, &criterion, &failure) &&
      integrate(solver, y, &history, &criterion, &failure);
  kf_restore_environment(host);
  return kf_conclude_solve(solver, done, &failure, error);
}
