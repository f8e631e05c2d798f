/* Conjugate gradients for (M - N) x = b, where M is easy to solve with. Each of
 * kinetic theory's equations is divided by its mole fraction, so that it still
 * holds for an absent species. The matrix is then symmetric and positive
 * definite in the inner product that is weighted by those fractions.
 *
 * The caller applies N and solves with M:
 *
 *   residual = b, correction = M^-1 residual, kf_descent_start
 *   while kf_next_direction:
 *     product = N direction, kf_descent_step, correction = M^-1 residual
 *   kf_descent_finish */
#pragma once

#include "kernels/lanes/arrays.h"

/* About ten are needed. More than this means that the matrix is not definite.
 */
enum { KF_MOST_DESCENTS = 60 };

typedef struct kf_descent {
  kf_lane norm, enough; /* squares of the residual's size */
  kf_mask active;       /* the lanes that have yet to converge */
  int steps;

  int count; /* of unknowns, and the length of each array */
  kf_stored *weights, *x, *residual, *correction;
  kf_stored *direction, *M_direction, *product;
} kf_descent;

KF_INLINE kf_descent kf_take_descent(kf_arrays *arrays, bool measuring,
                                     int count) {
  kf_descent d;
  d.count = count;
  d.weights = kf_take(arrays, measuring, count);
  d.x = kf_take(arrays, measuring, count);
  d.residual = kf_take(arrays, measuring, count);
  d.correction = kf_take(arrays, measuring, count);
  d.direction = kf_take(arrays, measuring, count);
  d.M_direction = kf_take(arrays, measuring, count);
  d.product = kf_take(arrays, measuring, count);
  d.steps = 0;
  d.norm = d.enough = kf_splat(KF_C(0));
  d.active = kf_no_lanes();
  return d;
}

KF_INLINE kf_lane kf_descent_norm(const kf_descent *d) {
  kf_lane sum = kf_splat(KF_C(0));
  for (int i = 0; i < d->count; i++)
    sum += d->weights[i] * d->residual[i] * d->correction[i];
  return sum;
}

KF_INLINE void kf_descent_start(kf_descent *d) {
  kf_clear(d->x, d->count);
  kf_clear(d->direction, d->count);
  kf_clear(d->M_direction, d->count);
  d->steps = 0;
  d->norm = kf_descent_norm(d);
  d->enough = KF_NEGLIGIBLE * KF_NEGLIGIBLE * d->norm + KF_TINY;
}

/* a / b in the active lanes, and 0 in the rest, which therefore stand still. */
KF_INLINE kf_lane kf_descent_ratio(const kf_descent *d, KF_IN(kf_lane) a,
                                   KF_IN(kf_lane) b) {
  return kf_select(d->active, a, kf_splat(KF_C(0))) /
         kf_select(d->active, b, kf_splat(KF_C(1)));
}

/* Chooses the next direction. Returns false if no more steps are to be taken.
 */
KF_INLINE bool kf_next_direction(kf_descent *d) {
  const kf_lane norm = d->steps ? kf_descent_norm(d) : d->norm;
  d->active = kf_less(d->enough, kf_abs(norm));
  if (!kf_any(d->active) || d->steps++ == KF_MOST_DESCENTS)
    return false;
  const kf_lane kept = kf_descent_ratio(d, norm, d->norm);
  for (int i = 0; i < d->count; i++) {
    d->direction[i] = d->correction[i] + kept * d->direction[i];
    d->M_direction[i] = d->residual[i] + kept * d->M_direction[i];
  }
  d->norm = norm;
  return true;
}

KF_INLINE void kf_descent_step(const kf_descent *d) {
  kf_lane curvature = kf_splat(KF_C(0));
  for (int i = 0; i < d->count; i++) {
    d->product[i] = d->M_direction[i] - d->product[i];
    curvature += d->weights[i] * d->direction[i] * d->product[i];
  }
  const kf_lane length = kf_descent_ratio(d, d->norm, curvature);
  for (int i = 0; i < d->count; i++) {
    d->x[i] += length * d->direction[i];
    d->residual[i] -= length * d->product[i];
  }
}

/* The norm is blind to a trace species, but the last correction solves that
 * species' own equations. A lane that did not converge gets NaN. */
KF_INLINE void kf_descent_finish(const kf_descent *d) {
  for (int i = 0; i < d->count; i++)
    d->x[i] = kf_select(d->active, kf_splat((kf_real)NAN),
                        d->x[i] + d->correction[i]);
}
