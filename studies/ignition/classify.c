#include "studies/ignition/classify.h"

#include "kernels/cell/ignition_delay.h"

/* A gas that has warmed by this much has ignited, whatever else it does. */
static const double sure_rise = 400;

/* A lull can last hundreds of times as long as the delay before it. */
static const double horizon = 1000;

/* A failure only ends it early. The solver's counts stay those of the run that
 * was asked for. */
static void look_ahead(kf_worker *worker, kf_ending *ending,
                       bool (*listen)(void *, double, const double *),
                       void *listener) {
  const kf_problem *problem = &worker->problem;
  long long counts[KF_COUNTERS] = {0};
  kf_error unread;
  kf_ivp ivp = {.y = ending->last,
                .end = horizon * ending->time,
                .atol = kf_atol_for_maximum(problem->config) *
                        kf_total_concentration(problem->model, ending->last),
                .is_retry = true,
                .counts = counts,
                .listen = listen,
                .listener = listener,
                .detail = &unread};
  kf_solve_ivp(worker, &ivp);
}

static bool stages_are_known(const kf_ending *ending) {
  return ending->stages.last_lull > ending->delay ||
         kf_no_stage_can_follow(&ending->stages);
}

static bool follow_stages(void *data, double t, const double *y) {
  kf_ending *ending = data;
  kf_follow_stages(&ending->stages, ending->time + t, y[0]);
  return stages_are_known(ending);
}

static bool later_stage_follows(kf_worker *worker, kf_ending *ending) {
  if (!stages_are_known(ending))
    look_ahead(worker, ending, follow_stages, ending);
  return ending->stages.last_lull > ending->delay;
}

typedef struct warming {
  double limit;
  bool passed;
} warming;

static bool passes_limit(void *data, double t, const double *y) {
  warming *w = data;
  (void)t;
  w->passed = y[0] > w->limit;
  return w->passed;
}

/* A dilute mixture barely warms, and a very hot one stays partly dissociated.
 * Either has burnt if half of a reactant is gone, and less heat is still to
 * come than has been released. */
static bool has_burnt_out(kf_worker *worker, kf_ending *ending) {
  const double rise =
      ending->last[0] - ending->first[0] - ending->stages.by_compression;
  warming w = {ending->last[0] + rise, false};
  if (rise < 0 || !kf_has_consumed(ending->first, ending->last, 1,
                                   worker->problem.system.size, 0.5))
    return false;
  look_ahead(worker, ending, passes_limit, &w);
  return !w.passed;
}

static bool warms_by_reaction(const kf_problem *problem) {
  return problem->model && !problem->form.has_feed &&
         !problem->form.base.isothermal;
}

static bool has_burnt(kf_worker *worker, kf_ending *ending) {
  const kf_problem *problem = &worker->problem;
  if (!problem->model)
    return false;
  if (problem->form.base.isothermal)
    return !ending->seeks_rise && kf_has_consumed(ending->first, ending->last,
                                                  1, problem->system.size, 0.1);
  /* A wall may since have cooled the gas again. */
  const double hottest =
      fmax(ending->last[0] - ending->stages.by_compression, ending->stages.T);
  return hottest - ending->first[0] >= sure_rise ||
         (warms_by_reaction(problem) && has_burnt_out(worker, ending));
}

kf_verdict kf_classify_ignition(kf_worker *worker, kf_ending ending) {
  kf_verdict verdict = {KF_IGNITED, -1};
  if (ending.delay < 0)
    verdict.ignition =
        has_burnt(worker, &ending) ? KF_CRITERION_MISSED : KF_NO_IGNITION;
  if (!warms_by_reaction(&worker->problem))
    return verdict;
  if (ending.delay >= 0 && later_stage_follows(worker, &ending))
    verdict.ignition = KF_FIRST_STAGE;
  verdict.first_stage = kf_first_stage_delay(&ending.stages);
  return verdict;
}
