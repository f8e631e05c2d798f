/* Finds the ignition delay from the steps that a watcher has kept. */
#pragma once

#include "kernels/cell/ignition_watcher.h"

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
 * of its mole fraction. Values of `last` lie `stride` apart. */
KF_KERNEL bool kf_has_consumed(const double *first, const double *last,
                               int stride, int size, double share_kept) {
  const double growth =
      kf_strided_moles(last, size, stride) / kf_strided_moles(first, size, 1);
  for (int i = 1; i < size; i++)
    if (first[i] > 0 && last[i * stride] < share_kept * growth * first[i] &&
        !kf_is_additive(first, size, i))
      return true;
  return false;
}

/* Radicals can peak in a mixture that has hardly begun to react. */
KF_KERNEL bool kf_has_reacted(const double *first, const double *last,
                              int size) {
  return kf_has_consumed(first, last, 1, size, 0.99);
}

/* It is -1 for none. It takes the run's first and last states. */
KF_KERNEL double kf_time_of_event(const kf_watcher *w, const double *first,
                                  const double *last) {
  const kf_criterion *c = w->criterion;
  const kf_points *p = &w->window.best;
  const int best = kf_best_in(&w->window);
  if (!p->count)
    return -1;
  if (c->event == KF_RISE)
    return kf_bisect(p, KF_RISE, w->start + c->rise, p->t[best - 1],
                     p->t[best]);
  return kf_has_maximum(w) && kf_has_reacted(first, last, c->size)
             ? kf_locate_maximum(&w->window, c->event)
             : -1;
}
