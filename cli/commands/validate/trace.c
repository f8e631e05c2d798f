#include "cli/commands/validate/trace.h"

#include <math.h>
#include <string.h>

/* So many samples up to the event locate it to a few parts in 10,000. */
enum { SAMPLES = 5000 };

/* A signal that moves by less than this share of itself is taken as flat. */
static const double noise = 1e-4;

typedef struct sample {
  double t, value;
} sample;

typedef struct trace {
  kf_arena *arena;
  const kf_signal *signal;
  int size; /* of y */
  KF_LIST(sample) samples;
  bool is_of_steps; /* the solver's, and not evenly spaced */
  double first_T, last_T;
} trace;

static double signal_at(const trace *tr, const double *y) {
  const kf_signal *signal = tr->signal;
  double moles = 0;
  double product = 1;
  for (int i = 1; i < tr->size; i++)
    moles += y[i];
  for (int i = 0; i < signal->count; i++) {
    const int target = signal->targets[i];
    product *= target == KF_SIGNAL_OF_T        ? y[0]
               : target == KF_SIGNAL_OF_P      ? moles * KF_GAS_CONSTANT * y[0]
               : signal->definition.per_volume ? y[1 + target]
                                               : y[1 + target] / moles;
  }
  return product;
}

/* Where the thermo jumps, the solver takes a burst of tiny steps, in which a
 * scarce species jumps too. Unlike an ignition, they hardly heat the gas. */
static bool is_in_burst(const trace *tr, sample s, double T) {
  const double share = 1e-3;
  if (!tr->is_of_steps || !tr->samples.count)
    return false;
  const sample *last = &tr->samples.items[tr->samples.count - 1];
  return s.t - last->t < share * s.t &&
         fabs(T - tr->last_T) < share * fabs(T - tr->first_T) &&
         fabs(s.value - last->value) < 0.1 * fabs(s.value);
}

static void record(void *data, double t, const double *y) {
  trace *tr = data;
  const sample s = {t, signal_at(tr, y)};
  if (t < tr->signal->start || is_in_burst(tr, s, y[0]))
    return;
  KF_APPEND(tr->arena, tr->samples, s);
  tr->last_T = y[0];
}

static double slope_after(const sample *s) {
  return (s[1].value - s->value) / (s[1].t - s->t);
}

static double middle_after(const sample *s) { return (s->t + s[1].t) / 2; }

/* The highest sample if sign is 1, and the lowest if it is -1. */
static const sample *extreme(const trace *tr, double sign) {
  const sample *best = tr->samples.items;
  for (const sample *s = best; s < tr->samples.items + tr->samples.count; s++)
    best = sign * s->value > sign * best->value ? s : best;
  return best;
}

static bool stands_clear(double value, double of, double sign) {
  return sign * (value - of) > noise * fabs(value);
}

static double time_of_extreme(const trace *tr, double sign) {
  const sample *best = extreme(tr, sign);
  const sample *first = tr->samples.items;
  return stands_clear(best->value, first->value, sign) &&
                 stands_clear(best->value, first[tr->samples.count - 1].value,
                              sign)
             ? best->t
             : -1;
}

/* The sample that the steepest rise or fall follows, or NULL. */
static const sample *steepest(const trace *tr, double sign) {
  const sample *first = tr->samples.items;
  const sample *best = first;
  for (const sample *s = first; s + 1 < first + tr->samples.count; s++)
    best = sign * slope_after(s) > sign * slope_after(best) ? s : best;
  return best > first && sign * slope_after(best) > 0 ? best : NULL;
}

static double time_of_steepest(const trace *tr) {
  const sample *s = steepest(tr, 1);
  return s ? middle_after(s) : -1;
}

static double time_extrapolated(const trace *tr, double sign) {
  const sample *s = steepest(tr, sign);
  return s ? s->t + (tr->samples.items->value - s->value) / slope_after(s) : -1;
}

/* A maximum of the slope counts once the slope has fallen to half of it, and if
 * it is twice the lowest slope since the last and 1e-4 of the steepest. */
static double time_of_second_steepest(const trace *tr) {
  const sample *first = tr->samples.items;
  const sample *top = steepest(tr, 1);
  const sample *best = NULL;
  double lull = slope_after(first);
  int found = 0;
  for (const sample *s = first; top && s + 1 < first + tr->samples.count; s++) {
    const double slope = slope_after(s);
    if (best && slope < slope_after(best) / 2) {
      if (++found == 2)
        return middle_after(best);
      best = NULL;
      lull = slope;
    } else if (best ? slope > slope_after(best)
                    : slope > fmax(2 * lull, noise * slope_after(top))) {
      best = s;
    }
    lull = fmin(lull, slope);
  }
  return -1;
}

/* The first time, whether it rises or falls through the level. */
static double time_at_level(const trace *tr, double level) {
  const sample *first = tr->samples.items;
  for (const sample *s = first; s + 1 < first + tr->samples.count; s++)
    if ((s->value < level) != (s[1].value < level))
      return s->t + (level - s->value) / slope_after(s);
  return -1;
}

static double time_of_event(const trace *tr) {
  if (tr->samples.count < 3)
    return -1;
  const double amount = tr->signal->definition.amount;
  const double start = tr->samples.items->value;
  const double peak = extreme(tr, 1)->value;
  switch (tr->signal->definition.type) {
  case KF_AT_MAX_SLOPE:
    return time_of_steepest(tr);
  case KF_AT_MAX:
    return time_of_extreme(tr, 1);
  case KF_AT_HALF_MAX:
    return time_at_level(tr, (start + peak) / 2);
  case KF_AT_MAX_SLOPE_EXTRAPOLATED:
    return time_extrapolated(tr, 1);
  case KF_AT_MIN:
    return time_of_extreme(tr, -1);
  case KF_AT_MIN_SLOPE_EXTRAPOLATED:
    return time_extrapolated(tr, -1);
  case KF_AT_SECOND_MAX_SLOPE:
    return time_of_second_steepest(tr);
  case KF_AT_CONCENTRATION:
    return time_at_level(tr, amount);
  case KF_AT_RELATIVE_CONCENTRATION:
    return time_at_level(tr, amount * peak);
  case KF_AT_RELATIVE_INCREASE:
    return time_at_level(tr, (1 + amount) * start);
  }
  return -1;
}

typedef struct search {
  kf_solver *solver;
  const double *y;
  const kf_run *run;
  const kf_signal *signal;
  double *time;
} search;

static bool record_run(const search *s, double end, int samples, trace *tr,
                       kf_error *error) {
  double *y = memcpy(KF_NEW(tr->arena, double, tr->size), s->y,
                     (size_t)tr->size * sizeof *y);
  tr->is_of_steps = !samples;
  tr->first_T = y[0];
  kf_run run = *s->run;
  run.end = end;
  run.samples = samples;
  run.observe = record;
  run.data = tr;
  return kf_solver_integrate(s->solver, y, &run, error) == KF_OK;
}

/* The solver's steps are too far apart to locate the event, so a second run
 * samples finely up to twice its time. The steps serve for the rest. */
static bool run_search(kf_arena *arena, void *data, kf_error *error) {
  const search *s = data;
  trace steps = {arena, s->signal, .size = kf_solver_size(s->solver)};
  trace fine = steps;
  if (!record_run(s, s->run->end, 0, &steps, error))
    return false;
  *s->time = time_of_event(&steps);
  if (*s->time <= 0)
    return true;
  const double end = fmin(2 * *s->time - s->signal->start, s->run->end);
  const double before = fmin(end / (end - s->signal->start), 20);
  if (!record_run(s, end, (int)(SAMPLES * before), &fine, error))
    return false;
  for (int i = 0; i < steps.samples.count; i++)
    if (steps.samples.items[i].t > end * (1 + 1.0 / SAMPLES))
      KF_APPEND(arena, fine.samples, steps.samples.items[i]);
  *s->time = time_of_event(&fine);
  return true;
}

bool kf_find_event(kf_solver *solver, const double *y, const kf_run *run,
                   const kf_signal *signal, double *time, kf_error *error) {
  search s = {solver, y, run, signal, time};
  return kf_arena_run(run_search, &s, NULL, error);
}
