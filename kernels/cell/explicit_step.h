/* auto's explicit first step, which needs no Jacobian. Cold gas may not react
 * at all, and where dt is very short, most cells need only one step of Euler's
 * or Heun's method. Any other cell goes on to an implicit method. Its route
 * depends on nothing but itself. */
#pragma once

#include "kernels/cell/lane_group.h"

/* A cell that passes is told to try twice its dt next. */
KF_INLINE kf_scalar kf_step_after_explicit(const kf_cell_task *task) {
  return KF_C(2) * task->dt;
}

/* A dt of under one collision is unlikely to be stiff, unless the step that the
 * cell kept from its last call shows that it is. A longer dt nearly always is.
 */
KF_INLINE bool kf_suits_heun(const kf_cell_task *task) {
  const bool was_stiff = task->has_first_step &&
                         task->step < kf_step_after_explicit(task) &&
                         KF_RULE(SKIP_EXPLICIT_IF_STIFF);
  return (KF_COLLISIONS(task->total, task->dt) < KF_SCALAR_OF(1) ||
          !KF_RULE(SKIP_EXPLICIT_IF_LONG)) &&
         !was_stiff && KF_RULE(EXPLICIT_FIRST_STEP);
}

/* Even air reacts above this temperature, so the test would be wasted there. */
KF_INLINE bool kf_may_be_inert(const kf_cell_task *task) {
  return task->given.y[0] < KF_SCALAR_OF(850) && !task->forced &&
         KF_RULE(PASS_INERT_GAS);
}

KF_INLINE bool kf_suits_explicit_step(const kf_cell_context *c,
                                      const kf_cell_task *task) {
  return kf_is_automatic(c->settings) && c->goal == KF_FINAL_STATE &&
         (kf_suits_heun(task) || kf_may_be_inert(task));
}

/* The lanes in which fewer than one molecule per m^3 reacts within dt. Then no
 * chain of reactions can start either, however fast it would branch. Nor may
 * forcing heat the gas. */
KF_INLINE kf_mask kf_is_inert(const kf_stepper *s, KF_IN(kf_lane) dt) {
  const kf_real molecule = KF_C(1 / 6.02214076e26); /* in kmol */
  kf_lane rate = kf_splat(KF_C(0));
  KF_SHARED_FOLD (i, 1, s->size, KF_SUM, rate) {
    rate += kf_abs(s->dydt[i]);
  };
  return kf_less(rate * dt, kf_splat(molecule)) &
         kf_less(kf_abs(s->dydt[0]) * dt, KF_EPSILON * s->y[0]);
}

/* The lanes in which no unknown, however scarce, changes by a hundredth of
 * rtol. Over less than a collision, Euler's error is below that change. */
KF_INLINE kf_mask kf_hardly_changes(const kf_stepper *s, KF_IN(kf_lane) dt) {
  const kf_real most = (kf_real)(0.01 * s->settings->rtol);
  kf_mask changes = kf_no_lanes();
  KF_SHARED_FOLD (i, 0, s->size, KF_GREATEST, changes) {
    changes |= kf_not(
        kf_less(dt * kf_abs(s->dydt[i]), most * kf_abs(s->y[i]) + KF_TINY));
  };
  return KF_RULE(EULER_IF_SLOW) ? kf_not(changes) : kf_no_lanes();
}

/* Even inert gas takes this step, so that many calls add up. A trace that the
 * step would use up stops at zero. */
KF_INLINE void kf_step_by_euler(kf_stepper *s, kf_mask lanes,
                                KF_IN(kf_lane) dt) {
  KF_SHARED_FOR (i, 0, s->size) {
    const kf_lane least = kf_min(s->y[i], kf_splat(KF_C(0)));
    s->result[i] = kf_select(lanes, kf_max(s->y[i] + dt * s->dydt[i], least),
                             s->result[i]);
  };
}

/* Heun's method (1900) has order 2, with Euler's embedded. Returns the lanes
 * that meet a hundredth of the tolerance. Over so short a dt an implicit step
 * would do far better than was asked, calls are many, and a stiff trace species
 * can oscillate at whatever size this test lets through. */
KF_INLINE kf_mask kf_step_by_heun(kf_stepper *s, KF_IN(kf_lane) dt) {
  const kf_lane half = KF_C(0.5) * dt;
  KF_SHARED_FOR (i, 0, s->size) {
    s->result[i] = s->y[i] + dt * s->dydt[i];
  };
  KF_ASK(s->system, source, s->result, s->stage_dydt);
  KF_SHARED_FOR (i, 0, s->size) {
    s->error[i] = half * (s->stage_dydt[i] - s->dydt[i]);
    s->result[i] = s->y[i] + half * (s->stage_dydt[i] + s->dydt[i]);
  };
  KF_ASK(s->system, project, s->y, s->result);
  const kf_real share = KF_RULE(TIGHTEN_EXPLICIT_STEP) ? KF_C(0.01) : KF_C(1);
  return kf_less(kf_step_error(s), kf_splat(share));
}

/* Steps over the whole dt of each task, and leaves the stepper's `result`.
 * Returns 1 in the lanes that pass. */
KF_INLINE kf_lane kf_try_explicit_step(kf_lane_group *g,
                                       kf_cell_task *const *tasks, int count) {
  kf_stepper *s = &g->stepper;
  kf_lane dt = kf_splat(KF_C(0));
  kf_lane suits_heun = dt;
  for (int lane = 0; lane < KF_WIDTH; lane++) {
    const kf_cell_task *task = tasks[lane < count ? lane : 0];
    kf_load_lane(g, lane, task);
    KF_LANE(dt, lane) = task->dt;
    KF_LANE(suits_heun, lane) =
        kf_suits_heun(task) ? KF_SCALAR_OF(1) : KF_SCALAR_OF(0);
  }
  KF_ASK(s->system, source, s->y, s->dydt);
  const kf_mask is_short = kf_positive(suits_heun);
  kf_mask by_euler = kf_is_inert(s, dt);
  if (kf_any(is_short))
    by_euler |= is_short & kf_hardly_changes(s, dt);
  kf_mask by_heun = is_short & kf_not(by_euler);
  s->sources = KF_C(1) + kf_ones(by_heun);
  if (kf_any(by_heun))
    by_heun &= kf_step_by_heun(s, dt);
  if (kf_any(by_euler))
    kf_step_by_euler(s, by_euler, dt);
  return kf_ones(by_euler | by_heun);
}
