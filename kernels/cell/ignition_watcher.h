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
  bool lowers_atol; /* if the quantity turns out to be scarce */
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
  double reached, latest; /* the last step's time and value */
  double kept_T;          /* at the last point */

  /* What jumps in the thermo have added to the quantity, so far, by the best
   * point, and since the last one. It too is left out of each value. */
  double by_jumps, by_jumps_at_best, pending_jump;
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
  w->start = w->lowest = w->latest = value;
  w->by_compression = w->climb = w->reached = 0;
  w->by_jumps = w->by_jumps_at_best = w->pending_jump = 0;
  w->kept_T = y[0];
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
  const kf_points *p = &w->window.recent;
  const int last = p->count - 1;
  const double step = t - p->t[last];
  if (!(step > (last ? share_of_last_step * (p->t[last] - p->t[last - 1]) : 0)))
    return true;
  return w->criterion->event == KF_STEEPEST && step < KF_SHARE_OF_BURST * t &&
         fabs(value - p->value[last]) < kf_noise_in(w->criterion, value);
}

/* Whether a step belongs to a burst, in which the gas has hardly changed since
 * the last point. A true ignition takes tiny steps too, but heats the gas. */
KF_KERNEL bool kf_is_in_burst(const kf_watcher *w, double t, double T,
                              double value) {
  const double largest_jump = 0.1;
  const kf_points *p = &w->window.recent;
  const int last = p->count - 1;
  const double change = value - p->value[last] + w->pending_jump;
  return w->criterion->event == KF_STEEPEST && last > 0 &&
         t - p->t[last] < KF_SHARE_OF_BURST * t &&
         fabs(T - w->kept_T) <
             KF_SHARE_OF_BURST * fabs(T - w->stages.first_T) &&
         fabs(change) < largest_jump * fabs(value);
}

/* A species in quasi-steady state follows a jump in the thermo at once, and far
 * more steeply than it ever rises. This is how much of a step in a burst is due
 * to that, and not to the slope before the burst. */
KF_KERNEL double kf_jump_in_step(const kf_watcher *w, double t, double value) {
  const double step = t - w->reached;
  const double excess = value - w->latest - w->last_score * step;
  return fabs(excess) > (fabs(w->last_score) + fabs(value) / t) * step ? excess
                                                                       : 0;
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
  const double value = kf_watched_value(w->criterion, y, stride) -
                       w->by_compression - w->by_jumps;
  const bool in_burst = kf_is_in_burst(w, t, y[0], value);
  const double jump = in_burst ? kf_jump_in_step(w, t, value) : 0;
  const double score = kf_score_of(w, t, value);
  const bool is_best = score > w->best_score;
  kf_follow_stages(&w->stages, t, y[0]);
  w->reached = t;
  w->latest = value - jump;
  w->by_jumps += jump;
  w->pending_jump += jump;
  if (in_burst || (kf_is_too_close(w, t, value) && !(rise && is_best)))
    return false;
  w->kept_T = y[0];
  w->pending_jump = 0;
  if (is_best)
    w->by_jumps_at_best = w->by_jumps;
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
