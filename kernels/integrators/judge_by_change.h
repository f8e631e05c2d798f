/* How YASS judges a step: by the change in y, with no estimate of its error. */
#pragma once

#include "kernels/integrators/clock.h"
#include "kernels/integrators/stepper.h"

/* A radical that starts from zero changes by all of itself, however short the
 * step, so an atol in proportion to that change could never be met. This one
 * counts at least one collision's worth of reaction, and falls no further than
 * the time to be covered calls for. */
KF_INLINE kf_lane kf_atol_of_changes(const kf_stepper *s, const kf_clock *clock,
                                     KF_IN(kf_lane) h, KF_IN(kf_lane) reacted) {
  if (!s->is_gas)
    return s->atol;
  const kf_lane total = kf_moles_at_start(s);
  const kf_lane collisions =
      KF_RULE(YASS_COUNTS_A_COLLISION)
          ? kf_min(kf_splat(KF_C(1)), KF_COLLISIONS(total, h)) + KF_TINY
          : kf_splat(KF_C(1));
  const kf_lane share = kf_radical_share(KF_COLLISIONS(total, clock->end));
  const kf_lane atol = kf_atol_after(s, reacted / collisions);
  return KF_RULE(YASS_LEAST_ATOL) ? kf_max(atol, s->atol * share * share)
                                  : atol;
}

/* YASS halves a step that changes any unknown by too large a share, and doubles
 * one that leaves room. Squared and over the unknown's size, a change is about
 * the step's error. So the usual norm can judge it, with the share's square as
 * rtol, and eases the limit for traces just as atol eases the tolerance. */
KF_INLINE kf_step_decision kf_judge_change(const kf_stepper *s,
                                           KF_IN(kf_lane) h,
                                           KF_IN(kf_lane) atol) {
  const kf_settings *settings = s->settings;
  const double limit = settings->max_change > 0
                           ? settings->max_change * settings->max_change
                           : settings->rtol;
  const kf_lane eased = atol * (kf_real)(limit / settings->rtol);
  for (int i = 0; i < s->size; i++)
    s->error[i] *= s->error[i] / (kf_size_of(s, i) + KF_TINY);
  const kf_lane square = kf_error_norm(s, (kf_real)limit, &eased);
  kf_step_decision decision;
  decision.accepted =
      kf_less(square, kf_splat(KF_C(1))) & kf_not(s->damps_growth);
  const kf_lane kept =
      kf_select(kf_less(square, kf_splat(KF_C(0.2))), KF_C(2) * h, h);
  decision.next = kf_select(decision.accepted, kept, KF_C(0.5) * h);
  decision.fails =
      kf_not(decision.accepted) &
      kf_less(decision.next, kf_splat((kf_real)settings->min_step));
  return decision;
}
