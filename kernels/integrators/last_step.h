/* How auto ends a cell under exprb4. Only the state at the end is wanted, so
 * the last two steps are made equal, and a single step is of order 3 if that is
 * enough. */
#pragma once

#include "kernels/integrators/longer_chain.h"
#include "kernels/integrators/step.h"

/* The lanes in which the last of the shared stages changes the result by under
 * a tenth of the tolerance. */
KF_INLINE kf_mask kf_short_chain_suffices(const kf_stepper *s,
                                          KF_IN(kf_lane) atol) {
  const kf_stored *last = s->stages + (KF_SHARED_STAGES - 1) * s->size;
  const kf_stored *before = last - s->size;
  const kf_real weight = (kf_real)(10 * s->last_step->m[KF_SHARED_STAGES - 1]);
  kf_mask suffices = kf_not(kf_no_lanes());
  KF_SHARED_FOLD (i, 0, s->size, KF_LEAST, suffices) {
    suffices &= kf_less(weight * kf_abs(last[i] - before[i]),
                        atol + (kf_real)s->settings->rtol * kf_abs(s->y[i]));
  };
  return KF_RULE(CHECK_SHORT_CHAIN) ? suffices : kf_not(kf_no_lanes());
}

/* Returns those of the lanes in which the third-order method meets the
 * tolerance. */
KF_INLINE kf_mask kf_try_third_order(kf_stepper *s, kf_mask lanes,
                                     const kf_lane *h) {
  if (kf_any(lanes))
    lanes &= kf_short_chain_suffices(s, s->atol);
  if (!kf_any(lanes))
    return lanes;
  const kf_lane sources = s->sources;
  kf_later_stages(s, s->last_step, s->y, h, KF_SHARED_STAGES,
                  s->last_step->stages);
  s->sources = kf_select(lanes, s->sources, sources);
  kf_find_result(s, s->last_step->m, s->last_step->stages, s->y);
  kf_find_error(s, s->last_step);
  const kf_lane atol = kf_atol_after(s, kf_reacted_by_result(s, *h));
  if (kf_any(kf_less(atol, s->atol)))
    lanes &= kf_short_chain_suffices(s, atol);
  return lanes & kf_less(kf_error_norm(s, (kf_real)s->settings->rtol, &atol),
                         kf_splat(KF_C(1)));
}

/* Runs the rest of exprb4 for the lanes that the third-order method has not
 * done. */
KF_INLINE void kf_complete_step(kf_stepper *s, kf_mask done, const kf_lane *h) {
  const kf_lane sources = s->sources;
  if (kf_any(done))
    kf_copy(s->result, s->coarse, KF_PARTS * s->size);
  kf_later_stages(s, s->method, s->y, h, KF_SHARED_STAGES, s->method->stages);
  kf_find_result(s, s->method->m, s->method->stages, s->y);
  kf_find_error(s, s->method);
  if (!KF_FOLDED && KF_RULE(LENGTHEN_CHAIN)) {
    const kf_mask lanes = kf_positive(*h) & kf_not(done);
    kf_lengthen_chain(s, &lanes);
  }
  s->sources = kf_select(done, sources, s->sources);
  if (!kf_any(done))
    return;
  kf_copy_where(done, s->coarse, s->result, KF_PARTS * s->size);
  for (int i = 0; i < s->size; i++)
    s->error[i] = kf_select(done, kf_splat(KF_C(0)), s->error[i]);
}

/* As kf_try_step, but returns the step that it tried: two that reach the end
 * are made equal. A step that is both a lane's `first` and its last may be of
 * order 3. A cell of more steps has neighbours like it, and the lanes would
 * wait for them. */
KF_INLINE kf_lane kf_try_step_towards_end(kf_stepper *s, kf_lane wanted,
                                          kf_lane left, kf_mask first) {
  const kf_mask busy = kf_positive(wanted);
  const kf_mask goes_on = kf_less(wanted, left);
  const kf_lane h = kf_select(
      goes_on,
      kf_min(wanted, KF_RULE(EQUAL_LAST_STEPS) ? KF_C(0.5) * left : left),
      left);
  kf_clear_step_faults(s);
  kf_first_stage(s, s->method, s->dydt, &h);
#if KF_HAS(FLOAT_STAGE)
  /* Where float cannot factor the matrix, it seldom can for the neighbours. */
  if (!kf_any(busy &
              kf_less(kf_abs(s->stages[0]), kf_splat((kf_real)INFINITY)))) {
    s->sources += KF_C(2); /* as it would cost beside other cells */
    s->result[0] = s->error[0] = kf_splat((kf_real)NAN);
    return h;
  }
#endif
  kf_later_stages(s, s->method, s->y, &h, 1, KF_SHARED_STAGES);
  const kf_mask done =
      KF_RULE(THIRD_ORDER_LAST_STEP)
          ? kf_try_third_order(s, busy & first & kf_not(goes_on), &h)
          : kf_no_lanes();
  if (kf_any(busy & kf_not(done)))
    kf_complete_step(s, done, &h);
  else
    kf_clear(s->error, s->size);
  return h;
}
