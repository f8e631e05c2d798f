#include "library/solver/watcher.h"

#include <float.h>
#include <math.h>
#include <string.h>

static double moles_in(const double *y, int size, int stride) {
  double moles = 0;
  for (int i = 1; i < size; i++)
    moles += y[i * stride];
  return moles;
}

static double value_at(const kf_criterion *c, const double *y, int stride) {
  if (c->quantity == KF_WATCH_T)
    return y[0];
  const double moles = moles_in(y, c->size, stride);
  return c->quantity == KF_WATCH_P ? KF_GAS_CONSTANT * moles * y[0]
                                   : y[c->quantity * stride] / moles;
}

void kf_watched_gradient(const kf_criterion *criterion, const double *y,
                         double *gradient) {
  const int quantity = criterion->quantity;
  const double value = value_at(criterion, y, 1);
  const double moles = moles_in(y, criterion->size, 1);
  gradient[0] = quantity > KF_WATCH_T ? 0 : value / y[0];
  for (int i = 1; i < criterion->size; i++)
    gradient[i] = quantity == KF_WATCH_T   ? 0
                  : quantity == KF_WATCH_P ? value / moles
                                           : ((i == quantity) - value) / moles;
}

void kf_start_watching(kf_watcher *w, const kf_criterion *criterion,
                       const double *y) {
  const double value = value_at(criterion, y, 1);
  const double score = criterion->event == KF_PEAK ? value : -HUGE_VAL;
  *w = (kf_watcher){.criterion = criterion,
                    .recent = {1, {0}, {value}},
                    .kept = 1,
                    .first_score = score,
                    .best_score = score,
                    .last_score = score,
                    .threshold = value + criterion->rise,
                    .lowest = value,
                    .stages = kf_start_stages(y[0], criterion->rtol)};
}

static void append(kf_points *p, double t, double value) {
  if (p->count == KF_WINDOW) {
    p->count--;
    memmove(p->t, p->t + 1, sizeof p->t - sizeof *p->t);
    memmove(p->value, p->value + 1, sizeof p->value - sizeof *p->value);
  }
  p->t[p->count] = t;
  p->value[p->count++] = value;
}

/* What the solver's own errors could make of a value. */
static double noise_in(const kf_criterion *c, double value) {
  return 10 * (c->atol + c->rtol * fabs(value));
}

/* The fit would magnify the noise of a step that a sample or the end cut short.
 * And over a burst of tiny steps, noise could pass for the steepest rise. */
static bool is_too_close(const kf_watcher *w, double t, double value) {
  const double share_of_last_step = 0.05;
  const double share_of_time = 1e-3;
  const kf_points *p = &w->recent;
  const int last = p->count - 1;
  const double step = t - p->t[last];
  if (!(step > (last ? share_of_last_step * (p->t[last] - p->t[last - 1]) : 0)))
    return true;
  return w->criterion->event == KF_STEEPEST && step < share_of_time * t &&
         fabs(value - p->value[last]) < noise_in(w->criterion, value);
}

/* Over a very short step, the last bits of a value would pass for a derivative.
 */
static double score_of(const kf_watcher *w, double t, double value) {
  const int last = w->recent.count - 1;
  if (w->criterion->event == KF_RISE)
    return value >= w->threshold ? 0 : -HUGE_VAL;
  if (w->criterion->event == KF_PEAK)
    return value;
  return (value - w->recent.value[last] - 8 * DBL_EPSILON * fabs(value)) /
         (t - w->recent.t[last]);
}

bool kf_watch_step(kf_watcher *w, double t, const double *y, int stride) {
  const bool rise = w->criterion->event == KF_RISE;
  const double value = value_at(w->criterion, y, stride);
  const double score = score_of(w, t, value);
  const bool is_best = score > w->best_score;
  kf_follow_stages(&w->stages, t, y[0]);
  w->reached = t;
  if (is_too_close(w, t, value) && !(rise && is_best))
    return false;
  append(&w->recent, t, value);
  if (++w->kept == 2 && w->criterion->event == KF_STEEPEST)
    w->first_score = score;
  w->last_score = score;
  w->lowest = fmin(w->lowest, value);
  w->climb = fmax(w->climb, value - w->lowest);

  enum { AFTER_BEST = KF_WINDOW / 2 - 1 };
  if (is_best || (w->window_end && w->after_best < AFTER_BEST)) {
    w->after_best = is_best ? 0 : w->after_best + 1;
    w->best_score = fmax(w->best_score, score);
    w->window = w->recent;
    w->window_end = w->kept;
  }
  return rise && w->window.count == KF_WINDOW;
}

/* A derivative of the polynomial that is 1 at point k and 0 at the others. */
static double basis(const kf_points *p, int k, int order, double t) {
  double derivatives[KF_STEEPEST + 2] = {1};
  for (int j = 0; j < p->count; j++)
    for (int d = order; j != k && d >= 0; d--)
      derivatives[d] =
          ((t - p->t[j]) * derivatives[d] + (d ? d * derivatives[d - 1] : 0)) /
          (p->t[k] - p->t[j]);
  return derivatives[order];
}

/* A derivative of the fit, less its first value. */
static double fitted(const kf_points *p, int order, double t) {
  double sum = 0;
  for (int k = 1; k < p->count; k++)
    sum += (p->value[k] - p->value[0]) * basis(p, k, order, t);
  return sum;
}

static double bisect(const kf_watcher *w, double early, double late) {
  const kf_points *p = &w->window;
  const kf_event event = w->criterion->event;
  for (int i = 0; i < 50; i++) {
    const double t = (early + late) / 2;
    const double value = fitted(p, (int)event, t);
    if (event == KF_RISE ? p->value[0] + value < w->threshold : value > 0)
      early = t;
    else
      late = t;
  }
  return (early + late) / 2;
}

/* The fit may have several maxima between the best point's neighbours. */
static double locate_maximum(const kf_watcher *w, int best) {
  enum { SAMPLES = 32 };
  const kf_points *p = &w->window;
  const int order = (int)w->criterion->event - 1;
  const double from = p->t[best - 1 - order];
  const double spacing = (p->t[best + 1] - from) / SAMPLES;
  double maximum = from + spacing;
  for (int i = 2; i < SAMPLES; i++)
    if (fitted(p, order, from + i * spacing) > fitted(p, order, maximum))
      maximum = from + i * spacing;
  return bisect(w, maximum - spacing, maximum + spacing);
}

/* A maximum counts only if it lies inside the run, and stands clear of the
 * solver's own errors. */
static bool has_maximum(const kf_watcher *w) {
  const kf_criterion *c = w->criterion;
  const double noise = noise_in(c, fabs(w->lowest) + w->climb);
  const double short_of_best = 0.999;
  const double ends = fmax(w->first_score, w->last_score);
  return c->event == KF_PEAK ? w->best_score - ends > noise
                             : w->climb > noise && w->best_score > 0 &&
                                   ends < short_of_best * w->best_score;
}

/* Such as the H atoms that stand for a shock tube's impurities. A fuel can be
 * as scarce, but only beside its oxidizer and diluent. */
static bool is_additive(const double *y, int size, int place) {
  int more_plentiful = 0;
  for (int i = 1; i < size; i++)
    more_plentiful += y[i] > y[place];
  return more_plentiful > 2 && y[place] < 2e-5 * moles_in(y, size, 1);
}

bool kf_has_consumed(const double *first, const double *last, int size,
                     double share_kept) {
  const double growth = moles_in(last, size, 1) / moles_in(first, size, 1);
  for (int i = 1; i < size; i++)
    if (first[i] > 0 && last[i] < share_kept * growth * first[i] &&
        !is_additive(first, size, i))
      return true;
  return false;
}

double kf_watched_delay(const kf_watcher *w, const double *first,
                        const double *last) {
  const int best = w->window.count - 1 - w->after_best;
  if (!w->window_end)
    return -1;
  if (w->criterion->event == KF_RISE)
    return bisect(w, w->window.t[best - 1], w->window.t[best]);
  /* Radicals can peak in a mixture that has hardly begun to react. */
  return has_maximum(w) &&
                 kf_has_consumed(first, last, w->criterion->size, 0.99)
             ? locate_maximum(w, best)
             : -1;
}

void kf_weigh_window(const kf_watcher *w, double delay,
                     double weights[KF_WINDOW]) {
  const int order = (int)w->criterion->event;
  for (int k = 0; k < w->window.count; k++)
    weights[k] = -basis(&w->window, k, order, delay) /
                 fitted(&w->window, order + 1, delay);
}
