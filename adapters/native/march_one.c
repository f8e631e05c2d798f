/* One state of any system, with samples and an ignition delay.
 *
 * A state inside a step comes from a shorter step from the same start. So it is
 * as accurate as the steps are, and samples never change the steps. */
#include "adapters/native/march.h"

#include "kernels/lanes_one.h"

#include "kernels/step_control.h"

/* Shows a kf_system to the stepper, which learns of a failure from NaN. */
typedef struct bridge {
  const kf_system *system;
  const double *unlinearised; /* a y whose Jacobian is still to be made */
  bool factored;
} bridge;

static void spoil(const bridge *b, double *values) {
  for (int i = 0; i < b->system->size; i++)
    values[i] = (double)NAN;
}

static void source(void *call, const double *y, double *dydt) {
  const bridge *b = call;
  if (b->system->source(b->system->data, y, dydt))
    spoil(b, dydt);
}

static void linearise(void *call, const double *y, double *dydt) {
  ((bridge *)call)->unlinearised = y;
  source(call, y, dydt);
}

static void factor(void *call, const double *shift) {
  bridge *b = call;
  b->factored = !b->system->factor(b->system->data, b->unlinearised, *shift);
  b->unlinearised = NULL;
}

static void solve(void *call, double *x) {
  const bridge *b = call;
  if (!b->factored || b->system->solve(b->system->data, x))
    spoil(b, x);
}

static void project(void *call, const double *before, double *y) {
  const bridge *b = call;
  b->system->project(b->system->data, before, y);
}

static void determinant_sign(void *call, double *sign) {
  const bridge *b = call;
  *sign = b->factored ? b->system->determinant_sign(b->system->data) : 1;
}

typedef struct march {
  kf_stepper stepper;
  kf_trip *trip;
  double *after; /* the state at the end of the accepted step */
  double from, to;
  int sample; /* the next one */
  bool spoilt;
} march;

static const double *state_at(march *m, double t) {
  const kf_stepper *s = &m->stepper;
  if (t >= m->to)
    return m->after;
  kf_rosenbrock_step(s, t - m->from);
  m->trip->counts[KF_RHS_EVALUATIONS] += s->method->stages - 1;
  m->spoilt |= isinf(kf_rosenbrock_error(s, 1, 1));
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

kf_cell_status kf_march_one(const kf_native *native, kf_trip *trip) {
  static const kf_operations operations = {
      1, NULL, source, linearise, factor, solve, project, determinant_sign};
  const kf_config *config = native->problem->config;
  const kf_accuracy accuracy = {config->rtol, config->step};
  bridge b = {&native->problem->system, NULL, false};
  const size_t bytes = (size_t)b.system->size * sizeof(double);
  march m = {kf_stepper_on(&native->method, &operations, &b, b.system->size,
                           native->arrays),
             trip, trip->y, .sample = 1};
  kf_clock clock = {.end = trip->end, .atol = trip->atol, .h = trip->step};
  memcpy(m.stepper.y, trip->y, bytes);

  for (long long attempts = 0; clock.t < clock.end; attempts++) {
    const kf_cell_status reason =
        kf_reason_to_stop(native, clock.stuck != 0, attempts);
    if (reason != KF_CELL_OK)
      return reason;
    m.from = clock.t;
    kf_begin_step(&m.stepper);
    const bool accepted = kf_attempt_step(&m.stepper, accuracy, &clock);
    kf_count_attempt(native, accepted, trip->counts);
    if (!accepted)
      continue;
    m.to = trip->reached = clock.t;
    memcpy(m.after, m.stepper.result, bytes);
    report_step(&m);
    if (m.spoilt)
      return KF_CELL_BAD_RESULT;
    memcpy(m.stepper.y, m.after, bytes);
  }
  trip->step = clock.h;
  return KF_CELL_OK;
}
