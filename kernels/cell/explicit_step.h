/* auto's explicit first step. Where dt is very short, most cells need only one
 * step of Heun's method, with no Jacobian. A cell that misses the tolerance
 * goes on to the implicit method. Its route depends on nothing but itself. */
#pragma once

#include "kernels/cell/lane_group.h"

/* Order 2, with Euler's method embedded. Heun (1900). */
KF_INLINE kf_method kf_heun(void) {
  const kf_method method = {KF_EXPLICIT, 2,     KF_EMBEDDED, 2,
                            0,           0,     false,       0,
                            {{0}, {1}},  {{0}}, {0.5, 0.5},  {-0.5, 0.5}};
  return method;
}

/* A cell that passes is told to try twice its dt next. */
KF_INLINE kf_scalar kf_step_after_explicit(const kf_cell_task *task) {
  return KF_C(2) * task->dt;
}

/* A dt of under one collision is unlikely to be stiff, unless the step that the
 * cell kept from its last call shows that it is. A longer dt nearly always is.
 */
KF_INLINE bool kf_suits_explicit_step(const kf_cell_context *c,
                                      const kf_cell_task *task) {
  const bool was_stiff = task->has_first_step &&
                         task->step < kf_step_after_explicit(task) &&
                         KF_RULE(SKIP_EXPLICIT_IF_STIFF);
  return (KF_COLLISIONS(task->total, task->dt) < KF_SCALAR_OF(1) ||
          !KF_RULE(SKIP_EXPLICIT_IF_LONG)) &&
         kf_is_automatic(c->settings) && c->goal == KF_FINAL_STATE &&
         !was_stiff && KF_RULE(EXPLICIT_FIRST_STEP);
}

/* Steps over the whole dt of each task, and leaves the stepper's `result`.
 * Returns 1 in the lanes that meet a hundredth of the tolerance. Over so short
 * a dt an implicit step would do far better than was asked, calls are many, and
 * a stiff trace species can oscillate at whatever size this test lets through.
 */
KF_INLINE kf_lane kf_try_explicit_step(kf_lane_group *g,
                                       const kf_cell_context *c,
                                       kf_cell_task *const *tasks, int count) {
  kf_stepper *s = &g->stepper;
  if (g->stage != KF_EXPLICIT_STEP) {
    kf_set_up_group(g, c, KF_EXPLICIT_STEP);
    s->method = kf_heun();
  }
  kf_lane dt = kf_splat(KF_C(0));
  for (int lane = 0; lane < KF_WIDTH; lane++) {
    const kf_cell_task *task = tasks[lane < count ? lane : 0];
    kf_load_lane(g, lane, task);
    KF_LANE(dt, lane) = task->dt;
  }
  s->sources = kf_splat(KF_C(0));
  kf_begin_step(s);
  kf_try_step(s, &s->method, &dt, true);
  const kf_real share = KF_RULE(TIGHTEN_EXPLICIT_STEP) ? KF_C(0.01) : KF_C(1);
  return kf_ones(kf_less(kf_step_error(s), kf_splat(share)));
}
