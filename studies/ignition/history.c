#include "studies/ignition/history.h"

#include "library/block/reasons.h"
#include "library/reactor/reactor.h"
#include "studies/ignition/classify.h"
#include "studies/ignition/criterion.h"

#include "kernels/cell/stages.h"

static bool check_state(kf_history *h, const double *y, kf_error *error) {
  const kf_problem *problem = &h->worker->problem;
  const kf_model *model = problem->model;
  kf_cell_task *task = &h->worker->task;
  if (!y || (!model && !kf_all_finite(y, (size_t)problem->system.size)))
    return kf_refuse_input(error, KF_INPUT_STATE,
                           "the state is NULL or not finite");
  kf_reset_task(task, 0, h->run.end);
  kf_copy_values(y, task->given.y, problem->system.size);
  const int outcome = model ? kf_check_cell(&h->context, task) : KF_DONE;
  return outcome == KF_DONE ||
         kf_refuse_input(error, KF_INPUT_STATE, "%s%s",
                         outcome == KF_BAD_STATE ? "" : KF_NOT_PHYSICAL,
                         kf_reason_at(model, (kf_cell_status)outcome, y).text);
}

static bool set_feed(const kf_history *h, const double *feed, kf_error *error) {
  const kf_problem *problem = &h->worker->problem;
  if (!problem->reactor)
    return !feed ||
           kf_fail(error, KF_BAD_INPUT, "a system of your own has no feed");
  return (!feed && !problem->form.has_feed) ||
         kf_reactor_set_feed(problem->reactor, feed, h->run.residence_time,
                             error) == KF_OK;
}

/* A feed's undershoots would bring back those that a retry has clipped. */
static void clip_feed(const kf_history *h) {
  kf_worker *worker = h->worker;
  for (int i = 0; i < worker->problem.system.size; i++)
    worker->sample[i] = fmax(h->run.feed[i], 0);
  if (kf_inspect(h->run.feed, worker->problem.system.size - 1).has_negative)
    worker->task.remedies |= KF_CLIPPED;
  kf_reactor_set_feed(worker->problem.reactor, worker->sample,
                      h->run.residence_time, NULL);
}

/* The elements and the energy drift only over many steps. So once a sample has
 * passed those tests unchanged, the rest of the same step are spared them. */
static void validate_sample(kf_history *h, double *y) {
  kf_cell_task *task = &h->worker->task;
  const double T = y[0];
  h->sample_outcome =
      kf_conclude_sample(&h->context, task, y, h->ivp.reached != h->sound_step);
  if (y[0] == T && !(task->remedies & KF_ATOMS_RESTORED))
    h->sound_step = h->ivp.reached;
}

/* SUNDIALS and PETSc cannot correct the pressure between steps, so it is
 * corrected in each state that is shown. The end is shown once it is final. */
static void show_sample(void *data, double t, const double *y) {
  kf_history *h = data;
  kf_worker *worker = h->worker;
  const kf_system *system = &worker->problem.system;
  if (h->sample_outcome != KF_DONE || t <= h->shown_until || t >= h->run.end)
    return;
  kf_copy_values(y, worker->sample, system->size);
  system->project(system->data, h->ivp.start, worker->sample);
  if (worker->problem.model)
    validate_sample(h, worker->sample);
  if (h->sample_outcome != KF_DONE)
    return;
  h->shown_until = t;
  h->run.observe(h->run.data, t, worker->sample);
}

static bool guard_step(void *data, const double *y) {
  kf_history *h = data;
  kf_cell_task *task = &h->worker->task;
  return h->sample_outcome != KF_DONE ||
         (kf_is_guarded(task) && kf_must_stop(&h->context, task, y));
}

/* A user's own system takes an atol that has been set as it is. */
static double unit_of_atol(const kf_problem *problem, const double *y) {
  const bool is_mole_fraction =
      problem->model ||
      (problem->system.is_gas && !kf_is_set(problem->config, KF_KEY_ATOL));
  return is_mole_fraction ? kf_moles_in(y, problem->system.size - 1) : 1;
}

static void pose_ivp(kf_history *h, bool observed) {
  kf_worker *worker = h->worker;
  const kf_problem *problem = &worker->problem;
  const kf_cell_task *task = &worker->task;
  kf_copy_values(task->tried.y, worker->y, problem->system.size);
  worker->detail = (kf_error){.status = KF_OK};
  h->sample_outcome = KF_DONE;
  h->sound_step = -1;
  const kf_apparatus apparatus = kf_apparatus_of(&h->run);
  h->ivp = (kf_ivp){
      .y = worker->y,
      .end = h->run.end,
      .atol = h->atol * unit_of_atol(problem, task->given.y),
      .apparatus = kf_fit_apparatus(worker, &apparatus, worker->y, h->run.end),
      .is_retry = task->retries > 0,
      .samples = observed ? h->run.samples : 0,
      .observe = observed ? show_sample : NULL,
      .data = h,
      .crossing = -1,
      .guard = guard_step,
      .counts = worker->counts,
      .detail = &worker->detail};
  h->context.has_apparatus = h->ivp.apparatus != NULL;
  if (task->retries && h->run.feed)
    clip_feed(h);
}

static int take_try(kf_history *h, bool observed, kf_history_try *run_try,
                    void *data) {
  kf_worker *worker = h->worker;
  pose_ivp(h, observed);
  int outcome = (int)run_try(h, data);
  if (outcome == KF_DONE)
    outcome = h->sample_outcome;
  return worker->problem.model
             ? kf_conclude_try(&h->context, &worker->task, h->ivp.y, outcome)
             : outcome;
}

/* Only the end of a first try shows whether its undershoots need clipping. So a
 * state that has any is first integrated without showing samples. */
static int run_tries(kf_history *h, kf_history_try *run_try, void *data) {
  const bool observed = h->run.observe != NULL;
  if (observed && h->worker->task.has_undershoot)
    take_try(h, false, run_try, data);
  int outcome = KF_TRY_AGAIN;
  while (outcome == KF_TRY_AGAIN &&
         !kf_was_interrupted(h->worker->problem.interruption))
    outcome = take_try(h, observed, run_try, data);
  return outcome;
}

static bool report_failure(const kf_history *h, kf_cell_status status,
                           kf_error *error) {
  const kf_model *model = h->worker->problem.model;
  const kf_error *detail = h->ivp.detail;
  if (detail->status == KF_NO_MEMORY)
    return kf_out_of_memory(error);
  const kf_reason reason =
      model ? kf_reason_for_result(model, &h->worker->task, status, h->ivp.y)
            : kf_because("%s", kf_cell_status_text((int)status));
  return kf_fail(error, KF_SOLVE_FAILED, "stopped at t = %g of %g: %s%s%s",
                 h->ivp.reached, h->ivp.end, reason.text,
                 *detail->message ? ": " : "", detail->message);
}

bool kf_solve_history(kf_history *h, const kf_solver *solver, const double *y,
                      kf_history_try *run_try, void *data, kf_error *error) {
  kf_worker *worker = h->worker = solver->workers[0];
  const kf_run *run = &h->run;
  h->context = worker->context;
  h->context.goal = KF_HISTORY;
  h->context.tests_every_result = true;
  h->shown_until = 0;
  if (!check_state(h, y, error) || !set_feed(h, run->feed, error))
    return false;
  h->context.is_open =
      worker->problem.reactor && kf_reactor_is_open(worker->problem.reactor);
  if (run->feed &&
      kf_inspect(run->feed, worker->problem.system.size - 1).has_negative)
    worker->task.has_undershoot = true;
  if (run->observe)
    run->observe(run->data, 0, y);
  const int outcome = run_tries(h, run_try, data);
  if (kf_was_interrupted(worker->problem.interruption))
    return kf_fail_as_interrupted(error);
  if (worker->problem.model)
    kf_count_cell(&h->context, &worker->task, h->ivp.y, outcome,
                  worker->counts);
  if (run->remedies)
    *run->remedies = worker->task.remedies;
  if (outcome != KF_DONE)
    return report_failure(h, (kf_cell_status)outcome, error);
  if (run->observe && h->ivp.reached >= run->end)
    run->observe(run->data, run->end, h->ivp.y);
  return true;
}

void kf_report_ignition(const kf_history *h, double delay, kf_stages stages) {
  const kf_ending ending = {
      h->worker->task.tried.y, h->ivp.y, h->ivp.reached, delay, stages,
      h->run.rise > 0};
  if (h->run.delay)
    *h->run.delay = delay;
  if (!(h->run.delay && h->run.ignition) && !h->run.first_stage)
    return;
  const kf_verdict verdict = kf_classify_ignition(h->worker, ending);
  if (h->run.delay && h->run.ignition)
    *h->run.ignition = (int)verdict.ignition;
  if (h->run.first_stage)
    *h->run.first_stage = verdict.first_stage;
}
