/* Chooses, judges and adapts steps. Each lane has its own time and step. */
#pragma once

#include "kernels/integrators/defaults.h"
#include "kernels/integrators/judge_by_change.h"
#include "kernels/integrators/step.h"
#include "kernels/lanes/bounded.h"

#if KF_HAS(AUTO)
#include "kernels/integrators/error_at_end.h"
#include "kernels/integrators/last_step.h"
#endif

/* A share of the time in which f would change y by its own size, both weighted
 * by the tolerances. The usual, more cautious guess wastes steps on a cell that
 * is near a slow state, as most cells in a flow are. auto's exprb4 spans a
 * transient, so can afford a longer one, the more so in float, where a
 * rejection costs less. */
KF_INLINE kf_lane kf_first_step(const kf_stepper *s) {
  const kf_real rtol = (kf_real)s->settings->rtol;
  const kf_real longer = KF_FOLDED ? KF_C(0.35) : KF_C(0.25);
  kf_lane size = kf_splat(KF_C(1));
  kf_lane speed = kf_splat(KF_TINY);
  KF_SHARED_FOLDS (i, 0, s->size, KF_GREATEST, size, KF_GREATEST, speed) {
    const kf_lane weight = KF_C(1) / (s->atol + rtol * kf_abs(s->y[i]));
    size = kf_max(weight * kf_abs(s->y[i]), size);
    speed = kf_max(weight * kf_abs(s->dydt[i]), speed);
  };
  return (s->last_step && KF_RULE(LONGER_FIRST_STEP) ? longer : KF_C(0.1)) *
         size / speed;
}

/* Cuts a first step from the host to the time in which f would double T,
 * or convert the main species' worth of gas. Energy is not linear in y, so a
 * far longer step can land on an equilibrium at the wrong T. With f zero at
 * every stage, no estimate of the error would show it. */
KF_INLINE kf_lane kf_limit_given_step(const kf_stepper *s, KF_IN(kf_lane) h) {
  kf_lane size = s->atol;
  kf_lane speed = kf_splat(KF_C(0));
  for (int i = 1; i < s->size; i++) {
    size = kf_max(kf_abs(s->y[i]), size);
    speed = kf_max(kf_abs(s->dydt[i]), speed);
  }
  const kf_lane heating = kf_abs(s->dydt[0]) / (s->atol + kf_abs(s->y[0]));
  return h / kf_max(h * kf_max(heating, speed / size), kf_splat(KF_C(1)));
}

/* What to multiply a step h by, given its error over the tolerance. A step does
 * not grow straight after a rejection. After five it is cut hard, since the
 * error of a step across a stiff transient hardly falls with h.
 *
 * The clock keeps the step that would have suited the last accepted one. If
 * that is falling, as before an ignition, it is expected to fall as much again
 * (Gustafsson, 1994). An error far below the tolerance says nothing of this. */
KF_INLINE kf_lane kf_step_factor(KF_IN(kf_lane) error, int error_order,
                                 KF_IN(kf_lane) h, kf_clock *clock) {
  const kf_lane one = kf_splat(KF_C(1));
  const kf_lane largest_known = kf_splat(KF_C(3));
  const kf_lane ideal =
      kf_exp(kf_log(kf_bounded(error)) * (KF_C(-1) / (kf_real)error_order));
  const kf_lane suited = h * kf_min(ideal, largest_known);
  const kf_mask accepted = kf_less(error, one);
  const kf_mask falling =
      accepted & kf_less(ideal, largest_known) & kf_less(suited, clock->suited);
  const kf_lane trend = KF_RULE(PREDICT_FALLING_STEP)
                            ? suited / kf_select(falling, clock->suited, suited)
                            : one;
  clock->suited = kf_select(accepted, suited, clock->suited);
  const kf_lane least = kf_splat(KF_C(0.1));
  const kf_mask stuck =
      kf_not(accepted) & kf_less(kf_splat(KF_C(3)), clock->rejections);
  kf_lane most = kf_splat(KF_C(6));
  if (KF_RULE(HOLD_AFTER_REJECTION))
    most = kf_select(kf_positive(clock->rejections), one, most);
  if (KF_RULE(CUT_AFTER_REJECTIONS))
    most = kf_select(stuck, least, most);
  return kf_min(most, kf_max(least, KF_C(0.9) * ideal * trend));
}

/* A fixed step is taken whatever its error, unless it is not finite. */
KF_INLINE kf_step_decision kf_judge_fixed(const kf_stepper *s) {
  const kf_mask finite = kf_less(kf_step_error(s), kf_splat(KF_HUGE));
  const kf_step_decision decision = {kf_splat((kf_real)s->settings->step),
                                     finite, kf_not(finite)};
  return decision;
}

/* exprb4's result is hardly better than its estimate in very stiff gas, so over
 * hundreds of steps its errors add up. They count for more as the steps go on.
 */
KF_INLINE kf_lane kf_weight_of_error(const kf_stepper *s,
                                     const kf_method *method) {
  const kf_lane one = kf_splat(KF_C(1));
#if KF_HAS(RADAU7)
  if (method->family == KF_COLLOCATION)
    return one / s->radau.leeway;
#endif
  if (!method->chained || !KF_RULE(TIGHTEN_LONG_RUNS))
    return one;
  return kf_min(kf_max(one, KF_C(0.02) * s->jacobians), kf_splat(KF_C(16)));
}

KF_INLINE kf_step_decision kf_judge_error(kf_stepper *s,
                                          const kf_method *method,
                                          kf_clock *clock, KF_IN(kf_lane) h,
                                          kf_lane atol) {
#if KF_HAS(RADAU7)
  if (method->family == KF_COLLOCATION)
    atol *= s->radau.atol_share;
#endif
  kf_lane error = kf_error_norm(s, (kf_real)s->settings->rtol, &atol);
#if KF_HAS(AUTO)
  if (s->last_step && s->smooth && KF_RULE(JUDGE_ERROR_AT_END)) {
    const kf_lane left = clock->end - clock->t - h;
    error = kf_error_at_end(s, &error, &h, &left, &atol);
  }
#endif
  error = kf_select(s->damps_growth, kf_splat(KF_HUGE),
                    kf_weight_of_error(s, method) * error);
  kf_step_decision decision;
  decision.next = h * kf_step_factor(error, method->error_order, h, clock);
#if KF_HAS(RADAU7)
  if (method->family == KF_COLLOCATION)
    decision.next = kf_next_radau_step(s, h, decision.next);
#endif
  decision.accepted = kf_less(error, kf_splat(KF_C(1)));
  decision.fails = kf_not(decision.accepted) &
                   kf_less(kf_splat(KF_C(49)), clock->rejections);
  return decision;
}

/* Whether the method's steps are judged, and so may differ from a fixed step.
 */
KF_INLINE bool kf_adapts(const kf_stepper *s, const kf_method *method) {
#if KF_HAS(YASS)
  if (s->method->estimate == KF_BY_CHANGE && method == s->fallback)
    return true;
#endif
  return s->settings->step == 0 ||
         (method->estimate == KF_BY_CHANGE && s->settings->max_change > 0);
}

/* YASS first tries all that is left. No step is longer than a fixed one. */
KF_INLINE kf_lane kf_wanted_step(const kf_stepper *s, const kf_method *method,
                                 const kf_clock *clock) {
  const kf_lane fixed = kf_splat((kf_real)s->settings->step);
  if (!kf_adapts(s, method))
    return fixed;
  const kf_mask chosen = kf_positive(clock->h);
  const kf_mask given = chosen & kf_not(kf_positive(clock->t));
  kf_lane wanted = clock->h;
  if (kf_any(given) && KF_RULE(LIMIT_GIVEN_STEP))
    wanted = kf_select(given, kf_limit_given_step(s, wanted), wanted);
  if (kf_any(kf_not(chosen)))
    wanted = kf_select(chosen, wanted,
                       method->estimate == KF_BY_CHANGE ? clock->end
                                                        : kf_first_step(s));
#if KF_HAS(TIME)
  if (s->depends_on_time)
    wanted = kf_min(wanted, kf_splat(s->longest_step));
#endif
  return s->settings->step > 0 ? kf_min(wanted, fixed) : wanted;
}

/* By Kahan's sum: in float, an ignition's steps can be below the last bit of t.
 */
KF_INLINE void kf_move_time(kf_clock *clock, KF_IN(kf_lane) h, kf_mask accepted,
                            kf_mask last) {
  const kf_lane with_carry = h + clock->carry;
  const kf_lane later = clock->t + with_carry;
  clock->carry =
      kf_select(accepted, with_carry - (later - clock->t), clock->carry);
  clock->t = kf_select(accepted, kf_select(last, clock->end, later), clock->t);
}

KF_INLINE kf_lane kf_cause_of_failure(const kf_stepper *s,
                                      const kf_method *method) {
  const int otherwise = !kf_adapts(s, method) ? KF_FIXED_STEP_FAILED
                        : method->estimate == KF_BY_CHANGE
                            ? KF_BELOW_MIN_STEP
                            : KF_NO_STEP_SUCCEEDS;
  const kf_lane cause =
      kf_select(s->newton_failed, kf_splat(KF_C(KF_NEWTON_FAILED)),
                kf_splat((kf_real)otherwise));
  return kf_select(s->gmres_failed, kf_splat(KF_C(KF_GMRES_FAILED)), cause);
}

/* Between two rejections for damping it, a mode grows at least e-fold. So after
 * this many it must be exactly zero, as in a pure gas that nothing initiates,
 * and holding the step back would only waste it. */
KF_INLINE void kf_count_growth_rejections(kf_stepper *s, kf_clock *clock) {
  if (!KF_RULE(REJECT_DAMPED_GROWTH))
    s->damps_growth = kf_no_lanes();
  if (KF_RULE(IGNORE_UNSEEDED_GROWTH))
    s->damps_growth &= kf_less(clock->growth_rejections, kf_splat(KF_C(300)));
  clock->growth_rejections += kf_ones(s->damps_growth);
}

/* Tries a step h, with this much time left. Returns the step that was tried,
 * which auto may shorten. */
KF_INLINE kf_lane kf_try_by_family(kf_stepper *s, const kf_method *method,
                                   const kf_clock *clock, kf_lane h,
                                   KF_IN(kf_lane) left) {
  (void)clock, (void)left;
#if KF_HAS(AUTO)
  if (s->last_step)
    return kf_try_step_towards_end(s, h, left, kf_not(kf_positive(clock->t)));
#endif
#if KF_HAS(RADAU7)
  if (method->family == KF_COLLOCATION) {
    kf_clear_step_faults(s);
    kf_try_radau_step(s, &h, &clock->end);
    return h;
  }
#endif
  kf_try_step(s, method, &h, kf_adapts(s, method));
  return h;
}

/* Attempts a step in every lane, and moves the clock. Returns the lanes that
 * accept theirs, but leaves y alone. */
KF_KERNEL kf_mask kf_attempt_with(kf_stepper *s, const kf_method *method,
                                  kf_clock *clock) {
  const kf_lane zero = kf_splat(KF_C(0));
  const bool adapts = kf_adapts(s, method);

  /* Stretch a step a little rather than leave a sliver for the next. */
  const kf_lane wanted = kf_wanted_step(s, method, clock);
  const kf_lane left = clock->end - clock->t - clock->carry;
  const kf_mask last = kf_less(
      left, wanted * (s->settings->step > 0 || !KF_RULE(STRETCH_LAST_STEP)
                          ? KF_C(1.000001)
                          : KF_C(1.05)));
  if (s->is_gas && KF_RULE(TIGHTEN_LONG_STEPS))
    s->atol_share = kf_share_in_long_step(
        s->settings->rtol,
        KF_COLLISIONS(kf_moles_at_start(s), kf_min(wanted, left)));
  const kf_lane h =
      kf_try_by_family(s, method, clock, kf_select(last, left, wanted), left);
  kf_count_growth_rejections(s, clock);
  const kf_lane reacted = kf_reacted_by_result(s, clock->end);
  const kf_step_decision decision =
      !adapts ? kf_judge_fixed(s)
      : method->estimate == KF_BY_CHANGE
          ? kf_judge_change(s, h, kf_atol_of_changes(s, clock, h, reacted))
          : kf_judge_error(s, method, clock, h, kf_atol_after(s, reacted));

  /* A step that the end cut short is no reason for a shorter next one. */
  const kf_mask accepted = decision.accepted;
  clock->h = decision.next;
  if (KF_RULE(KEEP_STEP_PAST_END))
    clock->h = kf_select(last & accepted, kf_max(wanted, clock->h), clock->h);
  kf_move_time(clock, h, accepted, last);
#if KF_HAS(RADAU7)
  if (method->family == KF_COLLOCATION)
    kf_accept_radau_step(s, accepted, h);
#endif
  s->reacted = kf_select(accepted, reacted, s->reacted);
  clock->rejections = kf_select(accepted, zero, clock->rejections + KF_C(1));
  /* Even the carry would lose a step this short. */
  const kf_mask lost_in_t = kf_not(kf_less(KF_C(1e-24) * clock->t, clock->h));
  clock->failure = kf_select(decision.fails | lost_in_t,
                             kf_cause_of_failure(s, method), zero);
  return accepted;
}

#if KF_HAS(YASS)
/* Steps only the lanes in the mask. */
KF_KERNEL void kf_step_where(kf_stepper *s, const kf_method *method,
                             kf_mask mask, kf_clock *clock) {
  const kf_lane sources = s->sources;
  const kf_lane jacobians = s->jacobians;
  const kf_lane reacted = s->reacted;
  kf_clock moved = *clock;
  const kf_mask accepted = kf_attempt_with(s, method, &moved);
  kf_copy_where(mask & accepted, s->result, s->y, s->size);
  clock->t = kf_select(mask, moved.t, clock->t);
  clock->carry = kf_select(mask, moved.carry, clock->carry);
  clock->h = kf_select(mask, moved.h, clock->h);
  clock->rejections = kf_select(mask, moved.rejections, clock->rejections);
  clock->suited = kf_select(mask, moved.suited, clock->suited);
  clock->growth_rejections =
      kf_select(mask, moved.growth_rejections, clock->growth_rejections);
  clock->failure = kf_select(mask, moved.failure, clock->failure);
  s->reacted = kf_select(mask, s->reacted, reacted);
  s->sources = kf_select(mask, s->sources, sources);
  s->jacobians = kf_select(mask, s->jacobians, jacobians);
}

/* A lane where YASS gives up starts afresh with the fallback, from where it is.
 */
KF_INLINE void kf_step_or_fall_back(kf_stepper *s, kf_clock *clock) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_mask running = kf_less(clock->t, clock->end);
  const kf_mask handed_over = running & kf_positive(clock->handed_over);
  const kf_mask own = running & kf_not(handed_over);
  if (kf_any(own))
    kf_step_where(s, s->method, own, clock);
  if (kf_any(handed_over))
    kf_step_where(s, s->fallback, handed_over, clock);
  const kf_mask gave_up = own & kf_positive(clock->failure);
  clock->handed_over += kf_ones(gave_up);
  clock->failure = kf_select(gave_up, zero, clock->failure);
  clock->h = kf_select(gave_up, zero, clock->h);
  clock->rejections = kf_select(
      gave_up, kf_min(clock->rejections, kf_splat(KF_C(1))), clock->rejections);
}
#endif

/* Attempts a step in every lane. A lane that accepts its step moves y and t,
 * and has no rejections. */
KF_INLINE void kf_attempt_step(kf_stepper *s, kf_clock *clock) {
#if KF_HAS(TIME)
  s->t = clock->t;
  s->time_scale = clock->t + clock->h + KF_C(1e-3) * clock->end;
#endif
  kf_begin_step(s);
#if KF_HAS(YASS)
  if (s->method->estimate == KF_BY_CHANGE && kf_adapts(s, s->method) &&
      s->fallback->family != KF_ABSENT) {
    kf_step_or_fall_back(s, clock);
    return;
  }
#endif
  kf_copy_where(kf_attempt_with(s, s->method, clock), s->result, s->y,
                KF_PARTS * s->size);
}
