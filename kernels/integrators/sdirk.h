/* The stages of a singly diagonally implicit Runge-Kutta method.
 *
 * With g = 1 / (gamma h) and base = y + sum a_sj K_j, Newton's method finds
 * each stage's state Y from g (Y - base) = f(Y), and then K_s = (Y - base) /
 * gamma. Y lives in the stepper's result, and starts as the last stage left it.
 * The Jacobian is that at `anchor`, and is kept for as long as it converges
 * well. */
#pragma once

#include "kernels/integrators/linear_solver.h"

/* Moves the anchor to a state in some lanes. The others get the same bits
 * again. */
KF_INLINE void kf_refresh_jacobian(kf_stepper *s, const kf_method *method,
                                   kf_mask stale, const kf_stored *state) {
  const kf_lane sources = s->sources;
  const kf_lane jacobians = s->jacobians;
  kf_copy_where(stale, state, s->anchor, s->size);
  kf_prepare_start(s, method, s->anchor, s->error);
  kf_prepare_matrix(s);
  s->sources = sources + kf_ones(stale);
  s->jacobians = jacobians + kf_ones(stale);
}

/* One iteration in the active lanes, from f(Y) in stage_dydt. Returns the size
 * of its correction to K, over Newton's tolerance. */
KF_INLINE kf_lane kf_newton_iteration(kf_stepper *s, const kf_method *method,
                                      kf_mask active, bool first) {
  kf_stored *Y = s->result;
  for (int i = 0; i < s->size; i++)
    s->error[i] =
        kf_select(active, s->stage_dydt[i] - s->shift * (Y[i] - s->base[i]),
                  kf_splat(KF_C(0)));
  kf_solve_linear(s, s->error, first);
  for (int i = 0; i < s->size; i++)
    Y[i] = kf_select(active, Y[i] + s->error[i], Y[i]);

  /* No iteration gets below round-off, whatever the tolerance. */
  const kf_real share =
      (kf_real)(s->settings->newton_tolerance * method->gamma);
  const kf_lane atol = share * s->atol;
  return kf_error_norm(
      s, share * (kf_real)s->settings->rtol + KF_C(16) * KF_EPSILON, &atol);
}

/* Iterates until Y converges. It becomes NaN in a lane where it does not.
 * Returns the lanes whose anchor has moved. */
KF_INLINE kf_mask kf_newton(kf_stepper *s, const kf_method *method,
                            bool first_stage) {
  const kf_lane one = kf_splat(KF_C(1));
  kf_mask active = kf_not(kf_no_lanes());
  kf_mask moved = kf_no_lanes();
  kf_lane last = one;
  for (int iteration = 0;; iteration++) {
    const kf_lane size =
        kf_newton_iteration(s, method, active, first_stage && iteration == 0);

    /* At a steady rate, rate / (1 - rate) of this correction is still to come.
     */
    const kf_lane rate = iteration == 0 ? kf_splat(KF_C(0.5)) : size / last;
    const kf_lane trusted =
        kf_min(kf_splat(KF_C(0.9)), kf_max(kf_splat(KF_C(0.05)), rate));
    const kf_mask finite = kf_less(size, kf_splat((kf_real)INFINITY));
    if (iteration > 0)
      s->newton_failed |= active & kf_not(finite);
    active = active & finite & kf_less(one - trusted, size * trusted);
    if (!kf_any(active) || iteration + 1 >= s->settings->newton_iterations)
      break;

    const kf_mask stale = active & kf_less(kf_splat(KF_C(0.2)), rate);
    if (iteration > 0 && kf_any(stale) && KF_RULE(REFRESH_SLOW_NEWTON)) {
      kf_refresh_jacobian(s, method, stale, s->result);
      moved |= stale;
    }
    KF_ASK(s->system, source, s->result, s->stage_dydt);
    s->sources += kf_ones(active);
    last = size;
  }
  s->newton_failed |= active;
  for (int i = 0; kf_any(active) && i < s->size; i++)
    s->result[i] = kf_select(active, kf_splat((kf_real)NAN), s->result[i]);
  return moved;
}

KF_INLINE void kf_sdirk_stages(kf_stepper *s, const kf_method *method,
                               const kf_stored *y, const kf_stored *dydt,
                               KF_IN(kf_lane) h) {
  const int n = s->size;
  const kf_real inverse_gamma = (kf_real)(1 / method->gamma);
  s->shift = inverse_gamma / h;
  kf_prepare_matrix(s);
  kf_copy(y, s->anchor, n);
  kf_copy(y, s->base, n);
  kf_copy(y, s->result, n);
  kf_copy(dydt, s->stage_dydt, n);
  kf_mask moved = kf_no_lanes();
  for (int stage = 0; stage < method->stages; stage++) {
    if (stage > 0)
      kf_add_stages(s, y, method->a[stage], stage, s->base);
#if KF_HAS(TIME)
    kf_set_stage_time(s, method, stage, h);
    if (s->depends_on_time)
      kf_find_dydt(s, s->result, s->stage_dydt);
#endif
    moved |= kf_newton(s, method, stage == 0);
    for (int i = 0; i < n; i++) {
      const kf_lane rise = s->result[i] - s->base[i];
      s->stages[stage * n + i] = inverse_gamma * rise;
      s->stage_dydt[i] = s->shift * rise;
    }
  }
  /* The Jacobian at some wild iterate would filter any error away. */
  if (method->estimate != KF_BY_DOUBLING && kf_any(moved) &&
      KF_RULE(FILTER_AT_START))
    kf_refresh_jacobian(s, method, moved, y);
}

/* An embedded method need not be stable for stiff modes, so its error is passed
 * through (I - gamma h J)^-1. */
KF_INLINE void kf_filter_error(kf_stepper *s) {
  for (int i = 0; i < s->size; i++)
    s->error[i] *= s->shift;
  kf_solve_linear(s, s->error, false);
}
