/* A stepper on lanes, and the cells that its lanes hold. */
#pragma once

#include "kernels/cell/task.h"
#include "kernels/integrators/progress.h"

/* What a group can be set up for. */
enum { KF_NO_STAGE, KF_EXPLICIT_STEP, KF_FIRST_TRY, KF_LATER_TRY };

typedef struct kf_lane_group {
  kf_stepper stepper;
  kf_clock clock;
  int stage;
  kf_settings settings;
  kf_call call;
  const struct kf_operations *operations; /* NULL in generated code */
  kf_stored *forcing;                     /* NULL if the batch has none */
  kf_stored *arrays;

  kf_cell_task *tasks[KF_WIDTH]; /* NULL in an empty lane */
  kf_lane_progress progress[KF_WIDTH];
  int count;
} kf_lane_group;

/* Groups share the call's workspace, which holds nothing between attempts. */
KF_INLINE void kf_start_group(kf_lane_group *g, const kf_call *call,
                              const struct kf_operations *operations,
                              bool has_forcing, int unknowns,
                              kf_stored *block) {
  g->stage = KF_NO_STAGE;
  g->operations = operations;
  g->forcing = has_forcing ? block : NULL;
  g->arrays = block + unknowns;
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
  g->settings = kf_settings_of_try(c->settings, c->goal, stage == KF_LATER_TRY);
  if (stage == KF_EXPLICIT_STEP)
    g->settings.method = KF_NO_METHOD;
  kf_start_stepper(&g->stepper, &g->settings, KF_LINK(g->operations, &g->call),
                   kf_unknowns(&c->gas), g->arrays);
  g->stepper.forcing = g->forcing;
  g->clock = kf_idle_clock();
}

KF_INLINE void kf_load_lane(kf_lane_group *g, int lane,
                            const kf_cell_task *task) {
  kf_stepper *s = &g->stepper;
  const int size = s->size;
  for (int i = 0; i < size; i++)
    KF_LANE(s->y[i], lane) = task->tried.y[i];
  for (int i = 0; g->forcing && i < size; i++)
    KF_LANE(g->forcing[i], lane) = task->tried.forcing[i];
  KF_LANE(s->atol, lane) = (kf_real)s->settings->atol * task->total;
}

KF_INLINE void kf_read_lane(const kf_stored *lanes, int lane, int size,
                            kf_datum *y) {
  for (int i = 0; i < size; i++)
    y[i] = KF_LANE(lanes[i], lane);
}

/* Starts the task's try in an empty lane. */
KF_INLINE void kf_enter_lane(kf_lane_group *g, int lane, kf_cell_task *task) {
  kf_lane_progress *progress = &g->progress[lane];
  kf_load_lane(g, lane, task);
  progress->end = task->dt;
  progress->atol = KF_LANE(g->stepper.atol, lane);
  progress->step = task->step;
  kf_start_lane(&g->stepper, &g->clock, lane, progress);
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
