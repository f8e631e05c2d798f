/* A stepper on lanes, and the cells that its lanes hold. */
#pragma once

#include "kernels/cell/task.h"
#include "kernels/integrators/progress.h"

typedef struct kf_lane_group {
  kf_stepper stepper;
  kf_clock clock;
  int stage; /* that it is set up for, or KF_PIPELINE_STAGES for none */
  int count; /* of the lanes that hold a cell */
  kf_settings settings;
  kf_call call;
  const struct kf_operations *operations; /* NULL in generated code */
  kf_stored *forcing;                     /* NULL if the batch has none */
  kf_stored *own_arrays, *shared_arrays;

  kf_cell_task *tasks[KF_WIDTH]; /* NULL in an empty lane */
  kf_lane_progress progress[KF_WIDTH];
} kf_lane_group;

/* Groups share the call's workspace and most of the stepper's arrays, which
 * hold nothing between attempts. */
KF_INLINE void kf_start_group(kf_lane_group *g, const kf_call *call,
                              const struct kf_operations *operations,
                              bool has_forcing, kf_stored *own,
                              kf_stored *shared) {
  g->stage = KF_PIPELINE_STAGES;
  g->operations = operations;
  g->forcing = has_forcing ? own : NULL;
  g->own_arrays = own;
  g->shared_arrays = shared;
  g->call = *call;
  g->call.supply = g->forcing;
  g->call.trace = &g->stepper.atol;
  g->count = 0;
  for (int lane = 0; lane < KF_WIDTH; lane++)
    g->tasks[lane] = NULL;
}

/* Readies an empty group for another stage. */
KF_KERNEL void kf_set_up_group(kf_lane_group *g, const kf_cell_context *c,
                               int stage) {
  g->stage = stage;
  const int size = kf_unknowns(&c->gas);
  const bool smooth = !c->gas.mixture->has_order_below_one;
  g->settings = kf_settings_of_stage(c->settings, c->goal, stage, smooth);
  kf_start_stepper(&g->stepper, &g->settings,
                   c->seeks_maximum ? KF_FINAL_STATE : c->goal,
                   KF_LINK(g->operations, &g->call), size, g->shared_arrays);
  g->stepper.y = g->own_arrays + size;
  g->stepper.dydt = g->own_arrays + 2 * size;
#if KF_HAS(RADAU7)
  g->stepper.radau.last_changes = g->own_arrays + 3 * size;
#endif
  g->stepper.smooth = smooth;
  g->stepper.forcing = g->forcing;
  g->clock = kf_idle_clock();
}

KF_INLINE void kf_write_lane(const kf_datum *y, int lane, int size,
                             kf_stored *lanes) {
  KF_SHARED_FOR (i, 0, size) {
    KF_LANE(lanes[i], lane) = y[i];
  };
}

KF_INLINE void kf_load_lane(kf_lane_group *g, int lane,
                            const kf_cell_task *task) {
  kf_stepper *s = &g->stepper;
  const int size = s->size;
  const kf_datum *y =
      g->stage == KF_REST_OF_LONG_TRY ? task->midway.y : task->tried.y;
  kf_write_lane(y, lane, size, s->y);
  if (g->forcing)
    kf_write_lane(task->tried.forcing, lane, size, g->forcing);
  KF_LANE(s->atol, lane) = (kf_real)s->settings->atol * task->total;
}

KF_INLINE void kf_read_lane(const kf_stored *lanes, int lane, int size,
                            kf_datum *y) {
  KF_SHARED_FOR (i, 0, size) {
    y[i] = KF_LANE(lanes[i], lane);
  };
}

/* Starts the task's try in an empty lane. */
KF_INLINE void kf_enter_lane(kf_lane_group *g, int lane, kf_cell_task *task) {
  kf_lane_progress *progress = &g->progress[lane];
  kf_load_lane(g, lane, task);
  progress->end = task->dt;
  progress->atol = KF_LANE(g->stepper.atol, lane);
  progress->step = task->step;
  kf_start_lane(&g->stepper, &g->clock, lane, progress);
  if (g->stage == KF_REST_OF_LONG_TRY) {
    KF_LANE(g->clock.t, lane) = task->midway.t;
    KF_LANE(g->stepper.reacted, lane) = task->midway.reacted;
    progress->earlier_attempts = task->midway.attempts;
  }
  g->tasks[lane] = task;
  g->count++;
}

/* Ends a try, and leaves the lane's clock at its end. */
KF_INLINE void kf_leave_lane(kf_lane_group *g, int lane) {
  kf_cell_task *task = g->tasks[lane];
  task->step = g->progress[lane].step;
  task->attempts += g->progress[lane].attempts;
  task->steps += g->progress[lane].steps;
  task->sources += KF_LANE(g->stepper.sources, lane);
  task->jacobians += KF_LANE(g->stepper.jacobians, lane);
  KF_LANE(g->clock.end, lane) = KF_LANE(g->clock.t, lane);
  g->tasks[lane] = NULL;
  g->count--;
}

/* Whether radau7 would reach the end of the lane's dt sooner than exprb4 will.
 * Its steps are longer only at a tight rtol. The first steps cross a transient,
 * and say nothing of the later ones. */
KF_INLINE bool kf_has_far_to_go(const kf_lane_group *g, int lane) {
  const kf_lane_progress *progress = &g->progress[lane];
  return g->stepper.last_step && g->stepper.smooth && g->settings.rtol < 2e-4 &&
         progress->steps >= 3 &&
         KF_C(9) * progress->step < progress->end - KF_LANE(g->clock.t, lane) &&
         KF_RULE(HIGH_ORDER_IF_LONG);
}

/* Keeps how far a lane's try has got, for another group to go on from. */
KF_INLINE void kf_keep_midway(const kf_lane_group *g, int lane) {
  kf_midway *midway = &g->tasks[lane]->midway;
  kf_read_lane(g->stepper.y, lane, g->stepper.size, midway->y);
  midway->t = KF_LANE(g->clock.t, lane);
  midway->reacted = KF_LANE(g->stepper.reacted, lane);
  midway->attempts = g->progress[lane].attempts;
}
