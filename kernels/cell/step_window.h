/* The values of one quantity at the ends of a few steps, and the polynomial
 * through them. */
#pragma once

#include "kernels/lanes/dialect.h"

enum { KF_WINDOW = 6 };

/* Where the thermo jumps, at a midpoint temperature, a solver takes a burst of
 * tiny steps. It is over before the time, or the rise of T, has grown by this
 * share. */
#define KF_SHARE_OF_BURST 1e-3

/* Each is the order of the derivative that passes through a value there. */
typedef enum kf_event { KF_RISE, KF_PEAK, KF_STEEPEST } kf_event;

typedef struct kf_points {
  int count;
  double t[KF_WINDOW], value[KF_WINDOW];
} kf_points;

/* The latest points, and those round the best one so far. */
typedef struct kf_window {
  kf_points recent, best;
  int after_best; /* how many of the second follow the best point */
} kf_window;

KF_INLINE kf_window kf_start_window(double value) {
  const kf_window w = {{1, {0}, {value}}, {0, {0}, {0}}, 0};
  return w;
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

KF_INLINE bool kf_awaits_points(const kf_window *w) {
  return w->best.count && w->after_best < KF_WINDOW / 2 - 1;
}

/* Returns whether the point is now among those round the best. */
KF_KERNEL bool kf_add_to_window(kf_window *w, double t, double value,
                                bool is_best) {
  kf_append_point(&w->recent, t, value);
  if (!is_best && !kf_awaits_points(w))
    return false;
  w->after_best = is_best ? 0 : w->after_best + 1;
  w->best = w->recent;
  return true;
}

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

/* The time of the event. Only a rise has a threshold. */
KF_KERNEL double kf_bisect(const kf_points *p, kf_event event, double threshold,
                           double early, double late) {
  for (int i = 0; i < 50; i++) {
    const double t = (early + late) / 2;
    const double value = kf_fitted(p, (int)event, t);
    if (event == KF_RISE ? p->value[0] + value < threshold : value > 0)
      early = t;
    else
      late = t;
  }
  return (early + late) / 2;
}

KF_INLINE int kf_best_in(const kf_window *w) {
  return w->best.count - 1 - w->after_best;
}

/* The fit may have several maxima between the best point's neighbours. */
KF_KERNEL double kf_locate_maximum(const kf_window *w, kf_event event) {
  enum { SAMPLES = 32 };
  const kf_points *p = &w->best;
  const int order = (int)event - 1;
  const double from = p->t[kf_best_in(w) - 1 - order];
  const double spacing = (p->t[kf_best_in(w) + 1] - from) / SAMPLES;
  double maximum = from + spacing;
  for (int i = 2; i < SAMPLES; i++)
    if (kf_fitted(p, order, from + i * spacing) > kf_fitted(p, order, maximum))
      maximum = from + i * spacing;
  return kf_bisect(p, event, 0, maximum - spacing, maximum + spacing);
}
