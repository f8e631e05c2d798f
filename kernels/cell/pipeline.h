/* Takes a queue of cells through the stages of stages.h, with a native method
 * on lanes as the integrator. admission.h says what the includer defines first.
 *
 * A cell only moves forwards, from one waiting list to a lane and on to the
 * next list. A lane that finishes takes the next cell, so one hard cell holds
 * up no other. */
#pragma once

#include "kernels/cell/admission.h"
#include "kernels/cell/lane_group.h"
#include "kernels/cell/pipeline_size.h"

#if KF_HAS(AUTO)
#include "kernels/cell/explicit_step.h"
#endif

enum { KF_GROUPS = KF_GROUPS_FOR(KF_WIDTH), KF_TASKS = KF_TASKS_FOR(KF_WIDTH) };

typedef struct kf_task_list {
  kf_cell_task *tasks[KF_TASKS];
  int count;
} kf_task_list;

KF_INLINE void kf_push(kf_task_list *list, kf_cell_task *task) {
  list->tasks[list->count++] = task;
}

KF_INLINE kf_cell_task *kf_pop(kf_task_list *list) {
  return list->count ? list->tasks[--list->count] : NULL;
}

typedef struct kf_pipeline {
  kf_lane_group groups[KF_GROUPS];
  const kf_cell_context *context;
  kf_queue *queue;
  kf_cell_task tasks[KF_TASKS];
  kf_task_list unused, for_explicit_step, for_first_try, for_retry;
  kf_datum *result;
#if KF_HAS(AUTO)
  kf_method last_step;
#endif
} kf_pipeline;

/* The one for explicit steps and retries. */
KF_INLINE kf_lane_group *kf_second_group(kf_pipeline *p) {
  return &p->groups[KF_GROUPS - 1];
}

/* Takes the state that a try has left in p->result through the last stages. */
KF_INLINE void kf_end_try(kf_pipeline *p, kf_cell_task *task, int outcome) {
  outcome = kf_conclude_try(p->context, task, p->result, outcome);
  if (outcome != KF_TRY_AGAIN)
    kf_put_cell(p->queue, task, p->result, outcome);
  kf_push(outcome == KF_TRY_AGAIN ? &p->for_retry : &p->unused, task);
}

#if KF_HAS(AUTO)
KF_KERNEL void kf_take_explicit_steps(kf_pipeline *p) {
  kf_lane_group *g = kf_second_group(p);
  kf_task_list *waiting = &p->for_explicit_step;
  kf_lane passed =
      kf_try_explicit_step(g, p->context, waiting->tasks, waiting->count);
  for (int lane = 0; lane < KF_WIDTH && lane < waiting->count; lane++) {
    kf_cell_task *task = waiting->tasks[lane];
    task->attempts++;
    task->sources += KF_LANE(g->stepper.sources, lane);
    if (!kf_above_zero(KF_LANE(passed, lane))) {
      kf_push(&p->for_first_try, task);
      continue;
    }
    task->steps++;
    task->step = kf_step_after_explicit(task);
    kf_read_lane(g->stepper.result, lane, g->stepper.size, p->result);
    kf_end_try(p, task, KF_DONE);
  }
  waiting->count = 0;
}
#endif

/* Returns false if the queue is empty. */
KF_INLINE bool kf_admit_to_pipeline(kf_pipeline *p) {
  kf_cell_task *task = p->unused.tasks[p->unused.count - 1];
  if (!kf_admit_cell(p->context, p->queue, task))
    return false;
  p->unused.count--;
#if KF_HAS(AUTO)
  if (kf_suits_explicit_step(p->context, task)) {
    kf_push(&p->for_explicit_step, task);
    return true;
  }
#endif
  kf_push(&p->for_first_try, task);
  return true;
}

/* Admits cells until one needs the integrator. Returns NULL if none is left, or
 * if a retry is waiting, which goes first so that few tasks are held. */
KF_KERNEL kf_cell_task *kf_next_first_try(kf_pipeline *p) {
  while (!p->for_first_try.count && !p->for_retry.count) {
    if (p->for_explicit_step.count < KF_WIDTH && kf_admit_to_pipeline(p))
      continue;
    if (!p->for_explicit_step.count)
      break;
#if KF_HAS(AUTO)
    kf_take_explicit_steps(p);
#endif
  }
  return kf_pop(&p->for_first_try);
}

KF_INLINE void kf_set_up_for_tries(kf_pipeline *p, kf_lane_group *g,
                                   int stage) {
  kf_set_up_group(g, p->context, stage);
#if KF_HAS(AUTO)
  if (kf_is_automatic(p->context->settings) &&
      p->context->goal == KF_FINAL_STATE && g->settings.method == KF_EXPRB4) {
    p->last_step = kf_third_order_exprb();
    g->stepper.last_step = &p->last_step;
  }
#endif
}

KF_KERNEL void kf_fill_lanes(kf_pipeline *p, kf_lane_group *g, int stage) {
  const bool was_empty = g->count == 0;
  for (int lane = 0; lane < KF_WIDTH; lane++) {
    if (g->tasks[lane])
      continue;
    kf_cell_task *task =
        stage == KF_FIRST_TRY ? kf_next_first_try(p) : kf_pop(&p->for_retry);
    if (!task)
      break;
    if (g->stage != stage)
      kf_set_up_for_tries(p, g, stage);
    kf_enter_lane(g, lane, task);
#if KF_HAS(SWEEPS)
    if (p->context->goal == KF_DELAY)
      kf_start_following(p->queue, task);
#endif
  }
  /* A sound state keeps an empty lane off the kernels' slow paths. */
  for (int lane = g->count; was_empty && g->count && lane < KF_WIDTH; lane++)
    kf_load_lane(g, lane, g->tasks[0]);
}

/* Whether a lane's try ends before its dt, after a step that was accepted. */
KF_INLINE bool kf_ends_early(kf_pipeline *p, kf_lane_group *g, int lane) {
  kf_cell_task *task = g->tasks[lane];
  if (kf_is_guarded(task)) {
    kf_read_lane(g->stepper.y, lane, g->stepper.size, p->result);
    if (kf_must_stop(p->context, task, p->result))
      return true;
  }
#if KF_HAS(SWEEPS)
  if (p->context->goal == KF_DELAY)
    return kf_follow_step(p->queue, task, KF_LANE(g->clock.t, lane),
                          &KF_LANE(g->stepper.y[0], lane), KF_WIDTH);
#endif
  return false;
}

/* Attempts a step in every lane, and passes on the cells whose tries end. */
KF_KERNEL void kf_step_lanes(kf_pipeline *p, kf_lane_group *g) {
  kf_attempt_step(&g->stepper, &g->clock);
  for (int lane = 0; lane < KF_WIDTH; lane++) {
    kf_cell_task *task = g->tasks[lane];
    if (!task)
      continue;
    int outcome = KF_DONE;
    bool over = kf_count_attempt(&g->stepper, &g->clock, lane,
                                 &g->progress[lane], &outcome);
    /* Validation judges the last step's undershoot in any case. */
    if ((!over || p->context->goal == KF_DELAY) &&
        !kf_above_zero(KF_LANE(g->clock.rejections, lane)))
      over = kf_ends_early(p, g, lane) || over;
    if (!over)
      continue;
    kf_read_lane(g->stepper.y, lane, g->stepper.size, p->result);
    kf_leave_lane(g, lane);
    kf_end_try(p, task, outcome);
  }
}

KF_INLINE void kf_start_pipeline(kf_pipeline *p, const kf_call *call,
                                 const struct kf_operations *operations,
                                 kf_stored *block) {
  const int size = kf_unknowns(&p->context->gas);
  for (int i = 0; i < KF_GROUPS; i++) {
    kf_start_group(&p->groups[i], call, operations,
                   kf_queue_has_forcing(p->queue), size, block);
    block += kf_group_size(p->context->settings, size);
  }
  kf_datum *scalars = (kf_datum *)block;
  p->unused.count = p->for_explicit_step.count = 0;
  p->for_first_try.count = p->for_retry.count = 0;
  for (int i = 0; i < KF_TASKS; i++, scalars += kf_task_size(size)) {
    kf_lay_out_task(&p->tasks[i], i, size, scalars);
    kf_push(&p->unused, &p->tasks[i]);
  }
  p->result = scalars;
}

/* Empties the queue. The call is on the context's base, with the model's
 * workspace for these lanes. The block holds kf_pipeline_size scalars. */
KF_KERNEL void kf_run_pipeline(const kf_cell_context *context, kf_queue *queue,
                               const kf_call *call,
                               const struct kf_operations *operations,
                               kf_stored *block) {
  kf_pipeline p;
  p.context = context;
  p.queue = queue;
  kf_start_pipeline(&p, call, operations, block);
  kf_lane_group *first = &p.groups[0];
  kf_lane_group *second = kf_second_group(&p);
  for (;;) {
    if (!second->count && !p.for_retry.count)
      kf_fill_lanes(&p, first, KF_FIRST_TRY);
    if (p.for_retry.count)
      kf_fill_lanes(&p, second, KF_LATER_TRY);
    kf_lane_group *busy = second->count ? second : first;
    if (!busy->count)
      return;
    kf_step_lanes(&p, busy);
  }
}
