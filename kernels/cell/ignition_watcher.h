/* Finds an ignition from the states at the ends of a solver's steps.
 *
 * It fits a polynomial to the six steps round the event. The source term would
 * give derivatives more directly, but a stiff radical's is a small difference
 * of large rates, and so is far less accurate than the states are. */
#pragma once

#include "kernels/cell/cool_flame.h"

/* The delay is the event's own time, or the time half-way up to a peak, or that
 * at which the steepest tangent crosses the starting value. */
typedef enum kf_reading { KF_AT_EVENT, KF_HALF_WAY, KF_BY_TANGENT } kf_reading;

/* Any other quantity is a species' place in y, and means its mole fraction. */
enum { KF_WATCH_P = -1, KF_WATCH_T = 0 };

typedef struct kf_criterion {
  kf_event event;
  kf_reading reading;
  bool until_burnt; /* as in kf_run */
  int quantity;
  int size; /* of y */
  double rise;
  double rtol, atol; /* of the quantity */
} kf_criterion;

typedef struct kf_watcher {
  const kf_criterion *criterion;
  kf_window window;
  long long kept;       /* points so far, the start included */
  long long window_end; /* that count when the window was last filled */

  /* The caller keeps this up to date. It is left out of each value. */
  double by_compression;

  /* A point's score is its value, or the derivative of the step that led to it.
   */
  double first_score, best_score, last_score;
  double start;         /* the first value */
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
  w->criterion = criterion;
  w->window = kf_start_window(value);
  w->kept = 1;
  w->window_end = 0;
  w->first_score = w->best_score = w->last_score =
      criterion->event == KF_PEAK ? value : -HUGE_VAL;
  w->start = w->lowest = value;
  w->by_compression = w->climb = w->reached = 0;
  w->stages = kf_start_stages(y[0], criterion->rtol);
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
  const kf_points *p = &w->window.recent;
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
  const int last = w->window.recent.count - 1;
  if (w->criterion->event == KF_RISE)
    return value >= w->start + w->criterion->rise ? 0 : -HUGE_VAL;
  if (w->criterion->event == KF_PEAK)
    return value;
  return (value - w->window.recent.value[last] - 8 * KF_EPSILON * fabs(value)) /
         (t - w->window.recent.t[last]);
}

/* Values of y lie `stride` apart. Returns true once later steps can change
 * nothing. */
KF_KERNEL bool kf_watch_step(kf_watcher *w, double t, const double *y,
                             int stride) {
  const bool rise = w->criterion->event == KF_RISE;
  const double value =
      kf_watched_value(w->criterion, y, stride) - w->by_compression;
  const double score = kf_score_of(w, t, value);
  const bool is_best = score > w->best_score;
  kf_follow_stages(&w->stages, t, y[0]);
  w->reached = t;
  if (kf_is_too_close(w, t, value) && !(rise && is_best))
    return false;
  if (++w->kept == 2 && w->criterion->event == KF_STEEPEST)
    w->first_score = score;
  w->last_score = score;
  w->lowest = fmin(w->lowest, value);
  w->climb = fmax(w->climb, value - w->lowest);
  w->best_score = fmax(w->best_score, score);
  if (kf_add_to_window(&w->window, t, value, is_best))
    w->window_end = w->kept;
  return rise && w->window.best.count == KF_WINDOW;
}
