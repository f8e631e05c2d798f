/* The cells that are in the pipeline, and how they move between its stages. */
#pragma once

#include "kernels/cell/admission.h"
#include "kernels/cell/lane_group.h"
#include "kernels/cell/pipeline_size.h"

enum { KF_GROUPS = KF_GROUPS_FOR(KF_WIDTH), KF_TASKS = KF_TASKS_FOR(KF_WIDTH) };

typedef struct kf_task_list {
  kf_cell_task *tasks[KF_TASKS];
  int count;
} kf_task_list;

KF_INLINE void kf_push(kf_task_list *list, kf_cell_task *task) {
  list->tasks[list->count++] = task;
}

KF_INLINE kf_cell_task *kf_pop(kf_task_list *list) {
  return list->tasks[--list->count];
}

typedef struct kf_pipeline {
  kf_lane_group groups[KF_GROUPS];
  const kf_cell_context *context;
  kf_queue *queue;
  kf_cell_task tasks[KF_TASKS];
  kf_task_list unused, waiting[KF_PIPELINE_STAGES];
  int held[KF_PIPELINE_STAGES]; /* the cells that are waiting or in lanes */
  kf_datum *result;
#if KF_HAS(AUTO)
  kf_held_method last_step;
#endif
#if KF_HAS(FLOAT_LANES)
  kf_cell_task *float_tasks[KF_MOST_FLOAT_LANES];
  unsigned busy_float_lanes; /* as bits */
  bool float_is_set_up;
#endif
} kf_pipeline;

KF_INLINE void kf_send_to(kf_pipeline *p, int stage, kf_cell_task *task) {
  kf_push(&p->waiting[stage], task);
  p->held[stage]++;
}

/* The stage's group, set up for it. */
KF_KERNEL kf_lane_group *kf_group_for(kf_pipeline *p, int stage) {
  kf_lane_group *g = &p->groups[KF_GROUPS > 1 ? stage : 0];
  if (g->stage == stage)
    return g;
  kf_set_up_group(g, p->context, stage);
#if KF_HAS(AUTO)
  if (kf_is_automatic(p->context->settings) && stage == KF_FIRST_TRY &&
      g->settings.method == KF_EXPRB4) {
#if KF_HAS(OWN_METHODS)
    *p->last_step = kf_third_order_exprb();
#else
    p->last_step = KF_METHODS_OF(&g->call) + KF_THIRD_ORDER_PLACE;
#endif
    g->stepper.last_step = p->last_step;
  }
#endif
  return g;
}

/* Takes the state that a try has left in p->result through the last stages. */
KF_INLINE void kf_end_try(kf_pipeline *p, kf_cell_task *task, int outcome) {
  outcome = kf_conclude_try(p->context, task, p->result, outcome);
  if (outcome == KF_TRY_AGAIN) {
    kf_send_to(p, KF_LATER_TRY, task);
    return;
  }
  kf_put_cell(p->queue, task, p->result, outcome);
  kf_push(&p->unused, task);
}
