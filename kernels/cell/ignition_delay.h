/* Finds the ignition delay from the steps that a watcher has kept. */
#pragma once

#include "kernels/cell/ignition_watcher.h"

/* A derivative of the polynomial that is 1 at point k and 0 at the others. */
KF_KERNEL double kf_lagrange_basis(const kf_points *p, int k, int order,
                                   double t) {
  double derivatives[KF_STEEPEST + 2] = {1};
  for (int j = 0; j < p->count; j++)
    for (int d = order; j != k && d >= 0; d--)
      derivatives[d] =
          ((t - p->t[j]) * derivatives[d] + (d ? d * derivatives[d - 1] : 0)) /
          (p->t[k] - p->t[j]);
  return derivatives[order];
}

/* A derivative of the fit, less its first value. */
KF_KERNEL double kf_fitted(const kf_points *p, int order, double t) {
  double sum = 0;
  for (int k = 1; k < p->count; k++)
    sum += (p->value[k] - p->value[0]) * kf_lagrange_basis(p, k, order, t);
  return sum;
}

KF_KERNEL double kf_bisect(const kf_watcher *w, double early, double late) {
  const kf_points *p = &w->window;
  const kf_event event = w->criterion->event;
  for (int i = 0; i < 50; i++) {
    const double t = (early + late) / 2;
    const double value = kf_fitted(p, (int)event, t);
    if (event == KF_RISE ? p->value[0] + value < w->threshold : value > 0)
      early = t;
    else
      late = t;
  }
  return (early + late) / 2;
}

/* The fit may have several maxima between the best point's neighbours. */
KF_KERNEL double kf_locate_maximum(const kf_watcher *w, int best) {
  enum { SAMPLES = 32 };
  const kf_points *p = &w->window;
  const int order = (int)w->criterion->event - 1;
  const double from = p->t[best - 1 - order];
  const double spacing = (p->t[best + 1] - from) / SAMPLES;
  double maximum = from + spacing;
  for (int i = 2; i < SAMPLES; i++)
    if (kf_fitted(p, order, from + i * spacing) > kf_fitted(p, order, maximum))
      maximum = from + i * spacing;
  return kf_bisect(w, maximum - spacing, maximum + spacing);
}

/* A maximum counts only if it lies inside the run, and stands clear of the
 * solver's own errors. */
KF_KERNEL bool kf_has_maximum(const kf_watcher *w) {
  const kf_criterion *c = w->criterion;
  const double noise = kf_noise_in(c, fabs(w->lowest) + w->climb);
  const double short_of_best = 0.999;
  const double ends = fmax(w->first_score, w->last_score);
  return c->event == KF_PEAK ? w->best_score - ends > noise
                             : w->climb > noise && w->best_score > 0 &&
                                   ends < short_of_best * w->best_score;
}

/* Such as the H atoms that stand for a shock tube's impurities. A fuel can be
 * as scarce, but only beside its oxidizer and diluent. */
KF_KERNEL bool kf_is_additive(const double *y, int size, int place) {
  int more_plentiful = 0;
  for (int i = 1; i < size; i++)
    more_plentiful += y[i] > y[place];
  return more_plentiful > 2 && y[place] < 2e-5 * kf_strided_moles(y, size, 1);
}

/* Whether some species, other than an additive, has kept less than this share
 * of its mole fraction. */
KF_KERNEL bool kf_has_consumed(const double *first, const double *last,
                               int size, double share_kept) {
  const double growth =
      kf_strided_moles(last, size, 1) / kf_strided_moles(first, size, 1);
  for (int i = 1; i < size; i++)
    if (first[i] > 0 && last[i] < share_kept * growth * first[i] &&
        !kf_is_additive(first, size, i))
      return true;
  return false;
}

/* The delay, or -1 for none, given the run's first and last states. */
KF_KERNEL double kf_watched_delay(const kf_watcher *w, const double *first,
                                  const double *last) {
  const int best = w->window.count - 1 - w->after_best;
  if (!w->window_end)
    return -1;
  if (w->criterion->event == KF_RISE)
    return kf_bisect(w, w->window.t[best - 1], w->window.t[best]);
  /* Radicals can peak in a mixture that has hardly begun to react. */
  return kf_has_maximum(w) &&
                 kf_has_consumed(first, last, w->criterion->size, 0.99)
             ? kf_locate_maximum(w, best)
             : -1;
}

/* The derivative of the delay in each of the window's values. */
KF_KERNEL void kf_weigh_window(const kf_watcher *w, double delay,
                               double weights[KF_WINDOW]) {
  const int order = (int)w->criterion->event;
  for (int k = 0; k < w->window.count; k++)
    weights[k] = -kf_lagrange_basis(&w->window, k, order, delay) /
                 kf_fitted(&w->window, order + 1, delay);
}
