/* Finds an ignition from the states at the ends of a solver's steps.
 *
 * It fits a polynomial to the six steps round the event. The source term would
 * give derivatives more directly, but a stiff radical's is a small difference
 * of large rates, and so is far less accurate than the states are. */
#pragma once

#include "kernels/cell/cool_flame.h"

enum { KF_WINDOW = 6 };

/* Each is the order of the derivative that passes through a value there. */
typedef enum kf_event { KF_RISE, KF_PEAK, KF_STEEPEST } kf_event;

/* Any other quantity is a species' place in y, and means its mole fraction. */
enum { KF_WATCH_P = -1, KF_WATCH_T = 0 };

typedef struct kf_criterion {
  kf_event event;
  int quantity;
  int size; /* of y */
  double rise;
  double rtol, atol; /* of the quantity */
} kf_criterion;

typedef struct kf_points {
  int count;
  double t[KF_WINDOW], value[KF_WINDOW];
} kf_points;

typedef struct kf_watcher {
  const kf_criterion *criterion;
  kf_points recent, window;
  long long kept;       /* points so far, the start included */
  long long window_end; /* that count when the window was last filled */
  int after_best;       /* how many of its points follow the best one */

  /* A point's score is its value, or the derivative of the step that led to it.
   */
  double first_score, best_score, last_score;
  double threshold;
  double lowest, climb; /* the least value so far, and the most gained on it */

  kf_stages stages;
  double reached; /* the last step's time */
} kf_watcher;

KF_KERNEL double kf_strided_moles(const double *y, int size, int stride) {
  double moles = 0;
  for (int i = 1; i < size; i++)
    moles += y[i * stride];
  return moles;
}

KF_KERNEL double kf_watched_value(const kf_criterion *c, const double *y,
                                  int stride) {
  if (c->quantity == KF_WATCH_T)
    return y[0];
  const double moles = kf_strided_moles(y, c->size, stride);
  return c->quantity == KF_WATCH_P ? KF_R * moles * y[0]
                                   : y[c->quantity * stride] / moles;
}

/* The derivative of the watched quantity in y. */
KF_KERNEL void kf_watched_gradient(const kf_criterion *criterion,
                                   const double *y, double *gradient) {
  const int quantity = criterion->quantity;
  const double value = kf_watched_value(criterion, y, 1);
  const double moles = kf_strided_moles(y, criterion->size, 1);
  gradient[0] = quantity > KF_WATCH_T ? 0 : value / y[0];
  for (int i = 1; i < criterion->size; i++)
    gradient[i] = quantity == KF_WATCH_T   ? 0
                  : quantity == KF_WATCH_P ? value / moles
                                           : ((i == quantity) - value) / moles;
}

KF_KERNEL void kf_start_watching(kf_watcher *w, const kf_criterion *criterion,
                                 const double *y, int stride) {
  const double value = kf_watched_value(criterion, y, stride);
  const kf_points start = {1, {0}, {value}};
  const kf_points none = {0, {0}, {0}};
  w->criterion = criterion;
  w->recent = start;
  w->window = none;
  w->kept = 1;
  w->window_end = w->after_best = 0;
  w->first_score = w->best_score = w->last_score =
      criterion->event == KF_PEAK ? value : -HUGE_VAL;
  w->threshold = value + criterion->rise;
  w->lowest = value;
  w->climb = w->reached = 0;
  w->stages = kf_start_stages(y[0], criterion->rtol);
}

KF_KERNEL void kf_append_point(kf_points *p, double t, double value) {
  if (p->count == KF_WINDOW) {
    p->count--;
    for (int i = 0; i < p->count; i++) {
      p->t[i] = p->t[i + 1];
      p->value[i] = p->value[i + 1];
    }
  }
  p->t[p->count] = t;
  p->value[p->count++] = value;
}

/* What the solver's own errors could make of a value. */
KF_KERNEL double kf_noise_in(const kf_criterion *c, double value) {
  return 10 * (c->atol + c->rtol * fabs(value));
}

/* The fit would magnify the noise of a step that a sample or the end cut short.
 * And over a burst of tiny steps, noise could pass for the steepest rise. */
KF_KERNEL bool kf_is_too_close(const kf_watcher *w, double t, double value) {
  const double share_of_last_step = 0.05;
  const double share_of_time = 1e-3;
  const kf_points *p = &w->recent;
  const int last = p->count - 1;
  const double step = t - p->t[last];
  if (!(step > (last ? share_of_last_step * (p->t[last] - p->t[last - 1]) : 0)))
    return true;
  return w->criterion->event == KF_STEEPEST && step < share_of_time * t &&
         fabs(value - p->value[last]) < kf_noise_in(w->criterion, value);
}

/* Over a very short step, the last bits of a value would pass for a derivative.
 */
KF_KERNEL double kf_score_of(const kf_watcher *w, double t, double value) {
  const int last = w->recent.count - 1;
  if (w->criterion->event == KF_RISE)
    return value >= w->threshold ? 0 : -HUGE_VAL;
  if (w->criterion->event == KF_PEAK)
    return value;
  return (value - w->recent.value[last] - 8 * KF_EPSILON * fabs(value)) /
         (t - w->recent.t[last]);
}

/* Values of y lie `stride` apart. Returns true once later steps can change
 * nothing. */
KF_KERNEL bool kf_watch_step(kf_watcher *w, double t, const double *y,
                             int stride) {
  const bool rise = w->criterion->event == KF_RISE;
  const double value = kf_watched_value(w->criterion, y, stride);
  const double score = kf_score_of(w, t, value);
  const bool is_best = score > w->best_score;
  kf_follow_stages(&w->stages, t, y[0]);
  w->reached = t;
  if (kf_is_too_close(w, t, value) && !(rise && is_best))
    return false;
  kf_append_point(&w->recent, t, value);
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
