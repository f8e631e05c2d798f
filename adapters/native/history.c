/* One state of any system, with samples and an ignition delay.
 *
 * A state inside a step comes from the stages of radau7 or exprb4, or else from
 * a shorter step from the same start. Samples never change the steps.
 *
 * This file is built once per instruction set, so that loops over radau7's four
 * stages are vectorised. */
#include "adapters/native/integrator.h"

#include "adapters/native/interpolation.h"
#include "adapters/native/stage_terms.h"
#include "adapters/native/system_operations.h"
#include "library/reactor/system_time.h"
#include "library/solver/corners.h"
#include "support/processor.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/integrators/progress.h"

typedef struct history {
  kf_stepper stepper;
  const kf_method *method; /* of the accepted step */
  const kf_problem *problem;
  kf_ivp *ivp;
  double *after; /* the state at the end of that step */
  double from, to;
  int sample; /* the next one */
  bool side_step_failed;
} history;

/* A first step or a fixed one may start with a transient that is over before
 * its stages can show it. */
static bool interpolates(const history *h) {
  return h->method->chained && h->from > 0 && kf_adapts(&h->stepper, h->method);
}

static const double *collocated_state(history *h, double theta) {
  kf_stepper *s = &h->stepper;
  double weights[KF_NODES];
  kf_collocation_weights(&s->radau, theta, weights);
  for (int i = 0; i < s->size; i++)
    s->result[i] =
        s->y[i] + kf_weigh_stages(weights, s->radau.changes + KF_NODES * i);
  KF_ASK(s->system, project, s->y, s->result);
  return s->result;
}

static const double *state_at(history *h, double t) {
  kf_stepper *s = &h->stepper;
  const double span = t - h->from;
  if (t >= h->to)
    return h->after;
  if (h->method->family == KF_COLLOCATION)
    return collocated_state(h, span / (h->to - h->from));
  if (interpolates(h)) {
    double weights[KF_MOST_STAGES];
    kf_interpolating_weights(h->method, span / (h->to - h->from), weights);
    kf_find_result(s, weights, h->method->stages, s->y);
    return s->result;
  }
  kf_try_step(s, h->method, &span, kf_adapts(s, h->method));
  h->side_step_failed |= isinf(kf_step_error(s));
  return s->result;
}

/* The Illinois form of false position. */
static double locate_crossing(history *h) {
  const double threshold = h->ivp->threshold;
  double t[2] = {h->from, h->to};
  double excess[2] = {h->stepper.y[0] - threshold, h->after[0] - threshold};
  double guess = h->to;
  for (int i = 0, last = -1; i < 60 && t[1] - t[0] > 1e-14 * t[1]; i++) {
    guess = t[1] - excess[1] * (t[1] - t[0]) / (excess[1] - excess[0]);
    if (!(guess > t[0] && guess < t[1]))
      break;
    const double found = state_at(h, guess)[0] - threshold;
    const int side = found >= 0;
    t[side] = guess;
    excess[side] = found;
    excess[!side] *= side == last ? 0.5 : 1;
    last = side;
  }
  return guess;
}

static void report_step(history *h) {
  kf_ivp *ivp = h->ivp;
  if (ivp->watching && h->after[0] >= ivp->threshold) {
    ivp->crossing = locate_crossing(h);
    ivp->watching = false;
  }
  if (!ivp->observe)
    return;
  if (!ivp->samples)
    ivp->observe(ivp->data, h->to, h->after);
  for (; h->sample <= ivp->samples; h->sample++) {
    const double t = kf_sample_time(ivp, h->sample);
    const double *y = t <= h->to ? state_at(h, t) : NULL;
    if (!y || h->side_step_failed || kf_problem_is_interrupted(h->problem))
      return;
    ivp->observe(ivp->data, t, y);
  }
}

/* The shorter steps start from `before`, which the stepper has just left. */
static void report_from(history *h, const double *before) {
  kf_stepper *s = &h->stepper;
  kf_copy(s->y, h->after, s->size);
  kf_copy(before, s->y, s->size);
  report_step(h);
  kf_copy(h->after, s->y, s->size);
}

/* radau7's steps are too long for a listener's fit, so it also gets their
 * stages. Returns true if it has seen enough. */
static bool tell_stages(history *h) {
  const kf_ivp *ivp = h->ivp;
  double *y = h->stepper.result;
  bool over = false;
  if (!ivp->listen || h->method->family != KF_COLLOCATION)
    return false;
  for (int k = 0; k < KF_NODES - 1; k++) {
    const double before_end = kf_read_stage(&h->stepper, 0, k, y);
    over |= ivp->listen(ivp->listener, h->to - before_end, y);
  }
  return over;
}

/* radau7 keeps dy/dt from its last step, so that takes the jump at the corner.
 * Each piece of the history may take the most steps. */
static void turn_corner(history *h, kf_clock *clock,
                        kf_lane_progress *progress) {
  kf_stepper *s = &h->stepper;
  kf_tell_time(&h->problem->system, clock->t);
  kf_find_dydt(s, s->y, s->base);
  kf_turn_corner(h->ivp);
  kf_find_dydt(s, s->y, s->stage_dydt);
  for (int i = 0; i < s->size; i++)
    s->dydt[i] += s->stage_dydt[i] - s->base[i];
  clock->end = kf_next_stop(h->ivp, h->ivp->end);
  progress->earlier_attempts = -progress->attempts;
}

static kf_cell_status step_to_end(history *h, kf_lane_progress *progress,
                                  double *before) {
  kf_stepper *s = &h->stepper;
  kf_clock clock = kf_idle_clock();
  int outcome = KF_DONE;
  kf_start_lane(s, &clock, 0, progress);
  clock.end = kf_next_stop(h->ivp, h->ivp->end);
  for (bool over = false; !over;) {
    h->from = clock.t;
    h->method = clock.handed_over > 0 ? s->fallback : s->method;
    kf_copy(s->y, before, s->size);
    kf_attempt_step(s, &clock);
    over = kf_count_attempt(s, &clock, 0, progress, &outcome);
    if (clock.rejections > 0)
      continue;
    h->to = h->ivp->reached = clock.t;
    report_from(h, before);
    if (h->side_step_failed)
      return (kf_cell_status)kf_cause_of_failure(s, h->method);
    const bool seen = tell_stages(h);
    if (kf_step_ends_ivp(h->problem, h->ivp, h->after) || seen)
      return KF_CELL_OK;
    if (!over && clock.t >= clock.end)
      turn_corner(h, &clock, progress);
  }
  return (kf_cell_status)outcome;
}

static void add_counts(const kf_stepper *s, const kf_lane_progress *progress,
                       long long *counts) {
  counts[KF_STEPS] += progress->steps;
  counts[KF_REJECTED_STEPS] += progress->attempts - progress->steps;
  counts[KF_RHS_EVALUATIONS] += (long long)s->sources;
  counts[KF_JACOBIAN_EVALUATIONS] += (long long)s->jacobians;
}

static bool seeks_maximum(const kf_ivp *ivp) {
  return ivp->listen && !ivp->watching;
}

/* auto avoids radau7 in two more cases. A user's own system may have fast modes
 * that are driven from outside, whose samples would be far out. And at a loose
 * rtol, its stages are too rough to locate a flat maximum. */
static kf_settings settings_for(const kf_native *native, const kf_ivp *ivp) {
  const kf_model *model = native->problem->model;
  return kf_settings_of_stage(&native->settings,
                              seeks_maximum(ivp) ? KF_DELAY : KF_HISTORY,
                              ivp->is_retry ? KF_LATER_TRY : KF_FIRST_TRY,
                              model && !model->mixture->has_order_below_one);
}

/* Of all terms, only forcing and an apparatus can be put on four lanes. */
static bool has_stage_lanes(const kf_native *native, const kf_ivp *ivp) {
  return native->stage_lanes && (ivp->apparatus ? native->stage_terms != NULL
                                                : !native->problem->is_open);
}

/* `call` is the model's on one lane. It is changed to four, and must outlive
 * the run. */
static void put_stages_on_lanes(const kf_native *native, const kf_ivp *ivp,
                                kf_stepper *s, kf_call *call) {
  double *forcing = native->stage_inputs + KF_NODES;
  kf_repeat_for_stages(&ivp->atol, 1, native->stage_inputs);
  if (ivp->forcing)
    kf_repeat_for_stages(ivp->forcing, s->size, forcing);
  call->trace = native->stage_inputs;
  call->supply = ivp->forcing ? forcing : NULL;
  s->radau.stage_lanes = (kf_link){native->stage_lanes, call};
#ifdef KF_HOLDS_AVX
  if (ivp->apparatus)
    s->radau.stage_lanes =
        (kf_link){kf_start_stage_terms(native->stage_terms, native->stage_lanes,
                                       call, ivp->apparatus),
                  native->stage_terms};
#endif
  s->radau.splitting = kf_diagonal_splitting();
}

kf_cell_status
KF_NAMED_FOR_WIDTH(kf_integrate_history_)(const kf_native *native,
                                          kf_ivp *ivp) {
  const kf_problem *problem = native->problem;
  const int size = problem->system.size;
  kf_system_call system_call = {&problem->system, NULL, false};
  kf_call call = {problem->model ? problem->model->tables : NULL,
                  problem->form.base, native->work, ivp->forcing,
                  .trace = &ivp->atol};
  const kf_link link = problem->model && !problem->is_open
                           ? (kf_link){problem->model->one_lane, &call}
                           : (kf_link){kf_system_operations(), &system_call};
  history h = {.problem = problem, .ivp = ivp, .after = ivp->y, .sample = 1};
  kf_lane_progress progress = {
      .end = ivp->end, .atol = ivp->atol, .step = ivp->step};
  const kf_settings settings = settings_for(native, ivp);
  kf_start_stepper(&h.stepper, &settings,
                   seeks_maximum(ivp) ? KF_FINAL_STATE : KF_HISTORY, link, size,
                   native->history_arrays);
  kf_call on_lanes = call;
  h.stepper.radau.keeps_factors = true;
  if (has_stage_lanes(native, ivp) && settings.linear_solver == KF_SPARSE)
    put_stages_on_lanes(native, ivp, &h.stepper, &on_lanes);
  h.stepper.depends_on_time = problem->system.set_time != NULL;
  h.stepper.longest_step = kf_longest_step_in(problem, ivp);
  h.stepper.is_compressed = ivp->apparatus != NULL;
  h.stepper.is_gas = problem->system.is_gas;
  h.stepper.forcing = ivp->forcing;
  kf_copy(ivp->y, h.stepper.y, size);
  const kf_cell_status outcome = step_to_end(
      &h, &progress, native->history_arrays + kf_stepper_size(&settings, size));
  add_counts(&h.stepper, &progress, ivp->counts);
  ivp->step = progress.step;
  return outcome;
}
