/* Takes a queue of cells through the stages of stages.h, with a native method
 * on lanes as the integrator. admission.h says what the includer defines first.
 *
 * A cell only moves forwards, from one stage's group of lanes to a later
 * stage's. A group steps once its lanes are full, and a lane that finishes
 * takes the next cell, so one hard cell holds up no other. */
#pragma once

#include "kernels/cell/pipeline_state.h"

#if KF_HAS(AUTO)
#include "kernels/cell/explicit_step.h"
#endif
#if KF_HAS(FLOAT_LANES)
#include "kernels/cell/float_stage.h"
#endif

/* Where a cell goes that no explicit step has finished. auto drops the step
 * from the cell's last call: transport has disturbed the cell since, so that
 * step is rejected about as often as it saves one. */
KF_INLINE int kf_implicit_stage_of(const kf_pipeline *p, kf_cell_task *task) {
  if (kf_is_automatic(p->context->settings))
    task->step = KF_SCALAR_OF(0);
#if KF_HAS(FLOAT_LANES)
  if (KF_WIDTH > 1 && kf_suits_float(p, task))
    return KF_IN_FLOAT;
#endif
  return KF_FIRST_TRY;
}

#if KF_HAS(AUTO)
KF_KERNEL void kf_take_explicit_steps(kf_pipeline *p) {
  kf_lane_group *g = kf_group_for(p, KF_EXPLICIT_STEP);
  kf_task_list *waiting = &p->waiting[KF_EXPLICIT_STEP];
  kf_lane passed = kf_try_explicit_step(g, waiting->tasks, waiting->count);
  for (int lane = 0; lane < KF_WIDTH && lane < waiting->count; lane++) {
    kf_cell_task *task = waiting->tasks[lane];
    task->sources += KF_LANE(g->stepper.sources, lane);
    if (!kf_above_zero(KF_LANE(passed, lane))) {
      task->attempts += kf_suits_heun(task);
      kf_send_to(p, kf_implicit_stage_of(p, task), task);
      continue;
    }
    task->attempts++;
    task->steps++;
    task->step = kf_step_after_explicit(task);
    kf_read_lane(g->stepper.result, lane, g->stepper.size, p->result);
    kf_end_try(p, task, KF_DONE);
  }
  waiting->count = p->held[KF_EXPLICIT_STEP] = 0;
}
#endif

KF_INLINE int kf_entry_stage_of(const kf_pipeline *p, kf_cell_task *task) {
#if KF_HAS(AUTO)
  if (kf_suits_explicit_step(p->context, task))
    return KF_EXPLICIT_STEP;
#endif
  return kf_implicit_stage_of(p, task);
}

KF_INLINE bool kf_is_full(const kf_pipeline *p, int stage) {
  return p->held[stage] >= (stage == KF_IN_FLOAT ? 2 : 1) * KF_WIDTH;
}

/* The stage whose lanes step next, or KF_PIPELINE_STAGES once all cells are
 * done. Later stages go first, so that few cells are held. Once the queue is
 * empty, earlier ones do, since they may yet fill the later ones' lanes. */
KF_KERNEL int kf_next_stage(kf_pipeline *p) {
  for (int stage = KF_PIPELINE_STAGES - 1; stage >= 0; stage--)
    if (kf_is_full(p, stage))
      return stage;
  while (kf_admit_cell(p->context, p->queue,
                       p->unused.tasks[p->unused.count - 1])) {
    kf_cell_task *task = kf_pop(&p->unused);
    const int stage = kf_entry_stage_of(p, task);
    kf_send_to(p, stage, task);
    if (kf_is_full(p, stage))
      return stage;
  }
  int stage = 0;
  while (stage < KF_PIPELINE_STAGES && !p->held[stage])
    stage++;
  return stage;
}

KF_KERNEL void kf_fill_lanes(kf_pipeline *p, kf_lane_group *g) {
  const bool was_empty = g->count == 0;
  kf_task_list *waiting = &p->waiting[g->stage];
  for (int lane = 0; lane < KF_WIDTH && waiting->count; lane++) {
    if (g->tasks[lane])
      continue;
    kf_enter_lane(g, lane, kf_pop(waiting));
#if KF_HAS(SWEEPS)
    if (p->context->goal == KF_DELAY)
      kf_start_following(p->queue, g->tasks[lane]);
#endif
  }
  /* A sound state keeps an empty lane off the kernels' slow paths. */
  for (int lane = g->count; was_empty && lane < KF_WIDTH; lane++)
    kf_load_lane(g, lane, g->tasks[0]);
}

#if KF_HAS(SWEEPS)
/* Shows an accepted step to the cell's watcher, and returns whether that has
 * seen enough. radau7's steps are too long for the watcher's fit, so it also
 * gets their stages. */
KF_INLINE bool kf_follow_lane(kf_pipeline *p, kf_lane_group *g, int lane) {
  const kf_stepper *s = &g->stepper;
  const double t = KF_LANE(g->clock.t, lane);
  bool over = false;
  for (int k = 0; s->method->family == KF_COLLOCATION && k < KF_NODES - 1;
       k++) {
    const double before = kf_read_stage(s, lane, k, p->result);
    over |= kf_follow_step(p->queue, g->tasks[lane], t - before, p->result, 1);
  }
  return kf_follow_step(p->queue, g->tasks[lane], t, &KF_LANE(s->y[0], lane),
                        KF_WIDTH) ||
         over;
}
#endif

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
    return kf_follow_lane(p, g, lane);
#endif
  return false;
}

/* Follows an attempt, and passes the lane's cell on if it is done here. */
KF_INLINE void kf_pass_on_if_done(kf_pipeline *p, kf_lane_group *g, int lane) {
  kf_cell_task *task = g->tasks[lane];
  const bool accepted = !kf_above_zero(KF_LANE(g->clock.rejections, lane));
  int outcome = KF_DONE;
  bool over = kf_count_attempt(&g->stepper, &g->clock, lane, &g->progress[lane],
                               &outcome);
  /* Validation judges the last step's undershoot in any case. */
  if (accepted && (!over || p->context->goal == KF_DELAY))
    over = kf_ends_early(p, g, lane) || over;
  if (over) {
    kf_read_lane(g->stepper.y, lane, g->stepper.size, p->result);
    kf_leave_lane(g, lane);
    kf_end_try(p, task, outcome);
  } else if (accepted && kf_has_far_to_go(g, lane)) {
    kf_keep_midway(g, lane);
    kf_leave_lane(g, lane);
    task->step *= KF_C(3);
    kf_send_to(p, KF_REST_OF_LONG_TRY, task);
  }
}

KF_KERNEL void kf_step_lanes(kf_pipeline *p, int stage) {
  kf_lane_group *g = kf_group_for(p, stage);
  kf_fill_lanes(p, g);
  kf_attempt_step(&g->stepper, &g->clock);
  for (int lane = 0; lane < KF_WIDTH; lane++)
    if (g->tasks[lane])
      kf_pass_on_if_done(p, g, lane);
  p->held[stage] = g->count + p->waiting[stage].count;
}

/* Its arguments are those of kf_run_pipeline. */
KF_INLINE void kf_start_pipeline(kf_pipeline *p, const kf_cell_context *context,
                                 kf_queue *queue, const kf_call *call,
                                 const struct kf_operations *operations,
                                 kf_stored *block) {
  p->context = context;
  p->queue = queue;
  const int size = kf_unknowns(&p->context->gas);
  kf_stored *own = block + kf_stepper_size(p->context->settings, size);
  for (int i = 0; i < KF_GROUPS; i++, own += kf_group_size(size))
    kf_start_group(&p->groups[i], call, operations,
                   kf_queue_has_forcing(p->queue), own, block);
  for (int stage = 0; stage < KF_PIPELINE_STAGES; stage++)
    p->waiting[stage].count = p->held[stage] = 0;
  kf_datum *scalars = (kf_datum *)own;
  p->unused.count = 0;
  for (int i = 0; i < KF_TASKS; i++, scalars += kf_task_size(size)) {
    kf_lay_out_task(&p->tasks[i], i, size, scalars);
    kf_push(&p->unused, &p->tasks[i]);
  }
  p->result = scalars;
#if KF_HAS(FLOAT_LANES)
  p->busy_float_lanes = 0;
  p->float_is_set_up = false;
#endif
}

KF_INLINE void kf_run_stage(kf_pipeline *p, int stage) {
  switch (stage) {
#if KF_HAS(AUTO)
  case KF_EXPLICIT_STEP:
    kf_take_explicit_steps(p);
    break;
#endif
#if KF_HAS(FLOAT_LANES)
  case KF_IN_FLOAT:
    if (KF_WIDTH > 1)
      kf_step_float_lanes(p);
    break;
  case KF_AFTER_FLOAT:
    if (KF_WIDTH > 1)
      kf_finish_float_tries(p);
    break;
#endif
  default:
    kf_step_lanes(p, stage);
  }
}

/* Empties the queue. The call is on the context's base, with the model's
 * workspace for these lanes. The block holds kf_pipeline_size scalars. */
KF_KERNEL void kf_run_pipeline(const kf_cell_context *context, kf_queue *queue,
                               const kf_call *call,
                               const struct kf_operations *operations,
                               kf_stored *block) {
  kf_pipeline p;
  kf_start_pipeline(&p, context, queue, call, operations, block);
  for (int stage = 0; (stage = kf_next_stage(&p)) < KF_PIPELINE_STAGES;) {
#if KF_HAS(INTERRUPTS)
    /* The cells in the pipeline are dropped. None of them has been written. */
    if (kf_queue_is_interrupted(queue))
      return;
#endif
    kf_run_stage(&p, stage);
  }
}
