/* One state of any system, with samples and an ignition delay.
 *
 * A state inside a step comes from exprb4's stages, or else from a shorter step
 * from the same start. So it is as accurate as the steps are, and samples never
 * change the steps. */
#include "adapters/native/integrator.h"

#include "adapters/native/interpolation.h"
#include "adapters/native/system_operations.h"
#include "library/model/model.h"

#include "kernels/lanes/lanes_one.h"
#include "kernels/reactor/link_by_pointer.h"

#include "kernels/integrators/progress.h"

typedef struct march {
  kf_stepper stepper;
  const kf_method *method; /* of the accepted step */
  kf_ivp *ivp;
  double *after; /* the state at the end of that step */
  double from, to;
  int sample; /* the next one */
  bool side_step_failed;
} march;

/* A first step or a fixed one may start with a transient that is over before
 * its stages can show it. */
static bool interpolates(const march *m) {
  return m->method->chained && m->from > 0 && kf_adapts(&m->stepper, m->method);
}

static const double *state_at(march *m, double t) {
  kf_stepper *s = &m->stepper;
  const double h = t - m->from;
  if (t >= m->to)
    return m->after;
  if (interpolates(m)) {
    double weights[KF_MOST_STAGES];
    kf_interpolating_weights(m->method, h / (m->to - m->from), weights);
    kf_find_result(s, weights, m->method->stages, s->y);
    return s->result;
  }
  kf_try_step(s, m->method, &h, kf_adapts(s, m->method));
  m->side_step_failed |= isinf(kf_step_error(s));
  return s->result;
}

/* The Illinois form of false position. */
static double locate_crossing(march *m) {
  const double threshold = m->ivp->threshold;
  double t[2] = {m->from, m->to};
  double excess[2] = {m->stepper.y[0] - threshold, m->after[0] - threshold};
  double guess = m->to;
  for (int i = 0, last = -1; i < 60 && t[1] - t[0] > 1e-14 * t[1]; i++) {
    guess = t[1] - excess[1] * (t[1] - t[0]) / (excess[1] - excess[0]);
    if (!(guess > t[0] && guess < t[1]))
      break;
    const double found = state_at(m, guess)[0] - threshold;
    const int side = found >= 0;
    t[side] = guess;
    excess[side] = found;
    excess[!side] *= side == last ? 0.5 : 1;
    last = side;
  }
  return guess;
}

static void report_step(march *m) {
  kf_ivp *ivp = m->ivp;
  if (ivp->watching && m->after[0] >= ivp->threshold) {
    ivp->crossing = locate_crossing(m);
    ivp->watching = false;
  }
  if (!ivp->observe)
    return;
  if (!ivp->samples)
    ivp->observe(ivp->data, m->to, m->after);
  for (; m->sample <= ivp->samples; m->sample++) {
    const double t = kf_sample_time(ivp, m->sample);
    const double *y = t <= m->to ? state_at(m, t) : NULL;
    if (!y || m->side_step_failed)
      return;
    ivp->observe(ivp->data, t, y);
  }
}

/* Steps aside start from `before`, which the stepper has just left. */
static void report_from(march *m, const double *before) {
  kf_stepper *s = &m->stepper;
  kf_copy(s->y, m->after, s->size);
  kf_copy(before, s->y, s->size);
  report_step(m);
  kf_copy(m->after, s->y, s->size);
}

static kf_cell_status step_to_end(march *m, kf_lane_progress *progress,
                                  double *before) {
  kf_stepper *s = &m->stepper;
  kf_clock clock = kf_idle_clock();
  int outcome = KF_DONE;
  kf_start_lane(s, &clock, 0, progress);
  for (bool over = false; !over;) {
    m->from = clock.t;
    m->method = clock.handed_over > 0 ? &s->fallback : &s->method;
    kf_copy(s->y, before, s->size);
    kf_attempt_step(s, &clock);
    over = kf_count_attempt(s, &clock, 0, progress, &outcome);
    if (clock.rejections > 0)
      continue;
    m->to = m->ivp->reached = clock.t;
    report_from(m, before);
    if (m->side_step_failed)
      return (kf_cell_status)kf_cause_of_failure(s, m->method);
    if (kf_step_ends_ivp(m->ivp, m->after))
      return KF_CELL_OK;
  }
  return (kf_cell_status)outcome;
}

size_t kf_native_array_size(const kf_settings *settings, int size) {
  return kf_stepper_size(settings, size) + (size_t)size;
}

kf_cell_status kf_integrate_history(const kf_native *native, kf_ivp *ivp) {
  const kf_problem *problem = native->problem;
  const int size = problem->system.size;
  kf_system_call system_call = {&problem->system, NULL, false};
  kf_call call = {problem->model ? problem->model->tables : NULL,
                  problem->form.base, native->work, ivp->forcing,
                  .trace = &ivp->atol};
  const kf_link link = problem->model && !problem->form.has_feed
                           ? (kf_link){problem->model->one_lane, &call}
                           : (kf_link){kf_system_operations(), &system_call};
  march m = {.ivp = ivp, .after = ivp->y, .sample = 1};
  kf_lane_progress progress = {
      .end = ivp->end, .atol = ivp->atol, .step = ivp->step};
  kf_start_stepper(&m.stepper, ivp->again ? &native->safer : &native->history,
                   link, size, native->lone_arrays + size);
  m.stepper.depends_on_time = problem->system.set_time != NULL;
  m.stepper.is_gas = problem->system.is_gas;
  m.stepper.forcing = ivp->forcing;
  kf_copy(ivp->y, m.stepper.y, size);
  const kf_cell_status outcome =
      step_to_end(&m, &progress, native->lone_arrays);
  kf_add_counts(ivp->counts, progress.attempts, progress.steps,
                m.stepper.sources, m.stepper.jacobians);
  ivp->step = progress.step;
  return outcome;
}
