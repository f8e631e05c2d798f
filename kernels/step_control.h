/* Chooses, judges and adapts steps. Each lane has its own time and step. */
#pragma once

#include "bounded.h"
#include "rosenbrock.h"

typedef struct kf_accuracy {
  kf_real rtol;
  kf_real fixed_step; /* 0 to adapt */
} kf_accuracy;

/* Where each lane stands. A host starts a lane by setting t to 0, end, atol, h
 * (0 to have one chosen) and rejections to 0. */
typedef struct kf_clock {
  kf_lane t, end, atol;
  kf_lane h;          /* the step to try next */
  kf_lane rejections; /* in a row */
  kf_lane stuck;      /* 1 once no smaller step is worth trying */
} kf_clock;

/* A tenth of the time in which f would change y by its own size, both weighted
 * by the tolerances. The usual, more cautious guess wastes steps on a cell that
 * is near a slow state, as most cells in a flow are. */
KF_KERNEL kf_lane kf_first_step(const kf_stepper *s, kf_real rtol,
                                KF_IN(kf_lane) atol) {
  kf_lane size = kf_splat(KF_C(1));
  kf_lane speed = kf_splat(KF_TINY);
  for (int i = 0; i < s->size; i++) {
    const kf_lane weight = KF_C(1) / (atol + rtol * kf_abs(s->y[i]));
    size = kf_max(weight * kf_abs(s->y[i]), size);
    speed = kf_max(weight * kf_abs(s->slope[i]), speed);
  }
  return KF_C(0.1) * size / speed;
}

/* What to multiply a step by, given its error over the tolerance. A step does
 * not grow straight after a rejection. */
KF_INLINE kf_lane kf_step_factor(KF_IN(kf_lane) error, int error_order,
                                 KF_IN(kf_lane) rejections) {
  const kf_lane ideal = KF_C(0.9) * kf_exp(kf_log(kf_bounded(error)) *
                                           (KF_C(-1) / (kf_real)error_order));
  const kf_lane most = kf_select(kf_less(kf_splat(KF_C(0)), rejections),
                                 kf_splat(KF_C(1)), kf_splat(KF_C(6)));
  return kf_min(most, kf_max(kf_splat(KF_C(0.1)), ideal));
}

/* Attempts a step in every lane and moves the clock. Returns the lanes that
 * accept theirs; y is unchanged until kf_commit_step. */
KF_KERNEL kf_mask kf_attempt_step(const kf_stepper *s, kf_accuracy accuracy,
                                  kf_clock *clock) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane one = kf_splat(KF_C(1));
  const bool fixed = accuracy.fixed_step > 0;
  kf_lane wanted = fixed ? kf_splat(accuracy.fixed_step) : clock->h;
  const kf_mask unchosen = kf_not(kf_less(zero, wanted));
  if (kf_any(unchosen))
    wanted = kf_select(unchosen, kf_first_step(s, accuracy.rtol, clock->atol),
                       wanted);

  /* Stretch a step a little rather than leave a sliver for the next. */
  const kf_lane left = clock->end - clock->t;
  const kf_mask last =
      kf_less(left, wanted * (fixed ? KF_C(1.000001) : KF_C(1.05)));
  const kf_lane h = kf_select(last, left, wanted);
  kf_rosenbrock_step(s, h);
  kf_lane error = kf_rosenbrock_error(s, accuracy.rtol, clock->atol);
  if (!fixed)
    error = kf_select(kf_outran_growth(s), kf_splat(KF_HUGE), error);
  const kf_mask accepted = kf_less(error, fixed ? kf_splat(KF_HUGE) : one);

  /* A step cut short by the end says nothing against the one wanted. */
  const kf_lane adapted =
      h * kf_step_factor(error, s->method->error_order, clock->rejections);
  clock->h = fixed
                 ? wanted
                 : kf_select(last & accepted, kf_max(wanted, adapted), adapted);
  clock->t =
      kf_select(accepted, kf_select(last, clock->end, clock->t + h), clock->t);
  clock->rejections = kf_select(accepted, zero, clock->rejections + one);
  const kf_mask hopeless =
      kf_less(kf_splat(fixed ? KF_C(0) : KF_C(50)), clock->rejections) |
      kf_not(kf_less(KF_C(1e-15) * clock->t, clock->h));
  clock->stuck = kf_select(hopeless, one, zero);
  return accepted;
}

KF_INLINE void kf_commit_step(const kf_stepper *s, kf_mask accepted) {
  for (int i = 0; i < s->size; i++)
    s->y[i] = kf_select(accepted, s->result[i], s->y[i]);
}
