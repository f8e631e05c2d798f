/* One state's history, with its ignition delay. */
#include "studies/ignition/criterion.h"
#include "studies/ignition/history.h"
#include "support/floating_point.h"

#include "kernels/cell/ignition_delay.h"

static bool tell_watcher(void *watcher, double t, const double *y) {
  return kf_watch_step(watcher, t, y, 1);
}

static bool tell_stages(void *watcher, double t, const double *y) {
  kf_follow_stages(&((kf_watcher *)watcher)->stages, t, y[0]);
  return false;
}

/* The watcher locates a maximum. For a rise in T, each back end has a root
 * finder, which stays exact over long steps. */
static kf_cell_status try_with_watcher(kf_history *h, void *data) {
  kf_watcher *watcher = data;
  kf_ivp *ivp = &h->ivp;
  kf_start_watching(watcher, watcher->criterion, ivp->y, 1);
  ivp->watching = h->run.rise > 0 && h->run.delay;
  ivp->threshold = ivp->y[0] + h->run.rise;
  ivp->listener = watcher;
  ivp->listen = watcher->criterion->event != KF_RISE ? tell_watcher
                : ivp->watching                      ? tell_stages
                                                     : NULL;
  return kf_solve_ivp(h->worker, ivp);
}

static bool integrate(const kf_solver *solver, double *y, kf_history *h,
                      const kf_criterion *criterion, kf_error *error) {
  kf_watcher watcher = {.criterion = criterion};
  if (!kf_solve_history(h, solver, y, try_with_watcher, &watcher, error))
    return false;
  const double delay = criterion->event == KF_RISE
                           ? h->ivp.crossing
                           : kf_watched_delay(&watcher, h->ivp.start, h->ivp.y);
  /* Classifying the ignition integrates further, and may be interrupted. */
  double *last = h->worker->sample;
  kf_copy_values(h->ivp.y, last, criterion->size);
  kf_report_ignition(h, delay, watcher.stages);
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
