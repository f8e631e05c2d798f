/* One state of any system, with samples and an ignition delay.
 *
 * A state inside a step comes from exprb4's stages, or else from a shorter step
 * from the same start. So it is as accurate as the steps are, and samples never
 * change the steps. */
#include "adapters/native/march.h"

#include "adapters/core/model.h"
#include "adapters/native/bridge.h"
#include "adapters/native/interpolation.h"

#include "kernels/lanes_one.h"
#include "kernels/link_by_pointer.h"

#include "kernels/passage.h"

typedef struct march {
  kf_stepper stepper;
  const kf_method *method; /* of the accepted step */
  kf_trip *trip;
  double *after; /* the state at the end of that step */
  double from, to;
  int sample; /* the next one */
  bool spoilt;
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
  m->spoilt |= isinf(kf_step_error(s));
  return s->result;
}

/* The Illinois form of false position. */
static double locate_crossing(march *m) {
  const double threshold = m->trip->threshold;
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
  kf_trip *trip = m->trip;
  if (trip->watching && m->after[0] >= trip->threshold) {
    trip->crossing = locate_crossing(m);
    trip->watching = false;
  }
  if (!trip->observe)
    return;
  if (!trip->samples)
    trip->observe(trip->data, m->to, m->after);
  for (; m->sample <= trip->samples; m->sample++) {
    const double t = kf_sample_time(trip, m->sample);
    const double *y = t <= m->to ? state_at(m, t) : NULL;
    if (!y || m->spoilt)
      return;
    trip->observe(trip->data, t, y);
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

static kf_cell_status march_to_end(march *m, kf_passage *passage,
                                   double *before) {
  kf_stepper *s = &m->stepper;
  kf_clock clock = kf_idle_clock();
  int outcome = KF_DONE;
  kf_start_passage(s, &clock, 0, passage);
  for (bool over = false; !over;) {
    m->from = clock.t;
    m->method = clock.handed_over > 0 ? &s->fallback : &s->method;
    kf_copy(s->y, before, s->size);
    kf_attempt_step(s, &clock);
    over = kf_passage_ends(s, &clock, 0, passage, &outcome);
    if (clock.rejections > 0)
      continue;
    m->to = m->trip->reached = clock.t;
    report_from(m, before);
    if (m->spoilt)
      return (kf_cell_status)kf_cause_of_failure(s, m->method);
    if (kf_step_ends_trip(m->trip, m->after))
      return KF_CELL_OK;
  }
  return (kf_cell_status)outcome;
}

size_t kf_native_array_size(const kf_settings *settings, int size) {
  return kf_stepper_size(settings, size) + (size_t)size;
}

kf_cell_status kf_march_one(const kf_native *native, kf_trip *trip) {
  const kf_problem *problem = native->problem;
  const int size = problem->system.size;
  kf_bridge bridge = {&problem->system, NULL, false};
  kf_call call = {problem->model ? problem->model->tables : NULL,
                  (int)problem->kind,
                  trip->forcing,
                  native->work,
                  &trip->atol,
                  NULL};
  const kf_link link = problem->model && !kf_is_stirred(problem->kind)
                           ? (kf_link){problem->model->one_lane, &call}
                           : (kf_link){kf_bridge_operations(), &bridge};
  march m = {.trip = trip, .after = trip->y, .sample = 1};
  kf_passage passage = {
      .end = trip->end, .atol = trip->atol, .step = trip->step};
  kf_start_stepper(&m.stepper, trip->again ? &native->safer : &native->history,
                   link, size, native->lone_arrays + size);
  m.stepper.is_gas = problem->system.is_gas;
  m.stepper.forcing = trip->forcing;
  kf_copy(trip->y, m.stepper.y, size);
  const kf_cell_status outcome =
      march_to_end(&m, &passage, native->lone_arrays);
  kf_add_counts(trip->counts, passage.attempts, passage.steps,
                m.stepper.sources, m.stepper.jacobians);
  trip->step = passage.step;
  return outcome;
}
