/* auto's try in single precision, at a loose rtol.
 *
 * It meets the tolerance for three reasons. The plan bounds the round-off in
 * the rate coefficients, and rtol must be above that bound. Round-off
 * within a step shows in the step's estimate of its error. And round-off in the
 * solves shows as a drift in the elements, which is tested at the end. A cell
 * that fails any of this starts again in double precision. */
#pragma once

#include "kernels/cell/float_round_off.h"
#include "kernels/cell/pipeline_state.h"

/* Round-off near an equilibrium holds the steps to about a million collisions,
 * so a flow's cell with a longer dt is faster in double. */
KF_INLINE bool kf_suits_float(const kf_pipeline *p, const kf_cell_task *task) {
  const kf_cell_context *c = p->context;
  const double T = task->given.y[0];
  return c->float_block && T > KF_COLDEST_IN_FLOAT && T < KF_HOTTEST_IN_FLOAT &&
         kf_totals_are_known(c, task) && task->total > 1e-8 &&
         task->dt > 1e-15 && task->dt < 1e3 &&
         (c->goal == KF_DELAY || (!c->in_float.fails_in_burnt_gas &&
                                  KF_COLLISIONS(task->total, task->dt) < 1e5));
}

KF_INLINE void kf_set_up_float_stage(kf_pipeline *p) {
  const kf_cell_context *c = p->context;
  const kf_settings settings =
      kf_settings_of_stage(c->settings, c->goal, KF_IN_FLOAT, true);
  const kf_float_setup setup = {c->in_float.tables, c->base, &settings,
                                kf_queue_has_forcing(p->queue)};
  c->in_float.operations->set_up(c->float_block, &setup);
  p->float_is_set_up = true;
}

KF_INLINE void kf_fill_float_lanes(kf_pipeline *p) {
  const kf_cell_context *c = p->context;
  kf_task_list *waiting = &p->waiting[KF_IN_FLOAT];
  for (int lane = 0; lane < c->in_float.operations->width && waiting->count;
       lane++) {
    if (p->busy_float_lanes >> lane & 1)
      continue;
    kf_cell_task *task = p->float_tasks[lane] = kf_pop(waiting);
    const kf_float_start start = {task->given.y, task->given.forcing, task->dt,
                                  c->settings->atol * task->total};
    c->in_float.operations->enter(c->float_block, lane, &start);
    p->busy_float_lanes |= 1U << lane;
#if KF_HAS(SWEEPS)
    if (c->goal == KF_DELAY)
      kf_start_following(p->queue, task);
#endif
  }
}

/* Many rejections mean that round-off is limiting the steps. */
KF_INLINE bool kf_float_is_failing(const kf_float_report *report) {
  return (report->over && report->outcome != KF_DONE) ||
         report->attempts > 500 || report->attempts - report->steps > 20 ||
         report->breaks_down;
}

/* Returns the stage that a lane's cell goes to after an attempt. It leaves the
 * lane's state in the task's `midway`, if the try is over. */
KF_INLINE int kf_stage_after_float(kf_pipeline *p, int lane,
                                   const kf_float_report *report) {
  const kf_cell_context *c = p->context;
  kf_cell_task *task = p->float_tasks[lane];
  double *y = task->midway.y;
  bool over = report->over;
  if (kf_float_is_failing(report))
    return KF_FIRST_TRY;
  if (!report->accepted ||
      !(over || kf_is_guarded(task) || c->goal == KF_DELAY))
    return KF_IN_FLOAT;
  c->in_float.operations->read(c->float_block, lane, y);
  if (!(y[0] > KF_COLDEST_IN_FLOAT && y[0] < KF_HOTTEST_IN_FLOAT) ||
      (kf_is_guarded(task) &&
       kf_undershoot_grew(c, task, y, KF_RUNAWAY_UNDERSHOOT)))
    return KF_FIRST_TRY;
#if KF_HAS(SWEEPS)
  if (c->goal == KF_DELAY)
    over |= kf_follow_step(p->queue, task, over ? task->dt : report->t, y, 1);
#endif
  task->midway.t = over && !report->over ? report->t : task->dt;
  return over ? KF_AFTER_FLOAT : KF_IN_FLOAT;
}

KF_KERNEL void kf_step_float_lanes(kf_pipeline *p) {
  const kf_cell_context *c = p->context;
  kf_float_report reports[KF_MOST_FLOAT_LANES];
  if (!p->float_is_set_up)
    kf_set_up_float_stage(p);
  kf_fill_float_lanes(p);
  c->in_float.operations->attempt(c->float_block, p->busy_float_lanes, reports);
  for (int lane = 0; p->busy_float_lanes >> lane; lane++) {
    const kf_float_report *report = &reports[lane];
    const int stage = p->busy_float_lanes >> lane & 1
                          ? kf_stage_after_float(p, lane, report)
                          : KF_IN_FLOAT;
    if (stage == KF_IN_FLOAT)
      continue;
    kf_cell_task *task = p->float_tasks[lane];
    task->midway.step = report->step;
    task->attempts += report->attempts;
    task->steps += report->steps;
    task->sources += report->sources;
    task->jacobians += report->jacobians;
    p->busy_float_lanes ^= 1U << lane;
    p->held[KF_IN_FLOAT]--;
    kf_send_to(p, stage, task);
  }
}

/* Leaves in `error` the concentrations whose atoms the stepper's `result` must
 * have, given the start in y. */
KF_INLINE void kf_find_float_targets(const kf_cell_context *c,
                                     const kf_lane_group *g,
                                     KF_IN(kf_lane) time) {
  const kf_stepper *s = &g->stepper;
  const kf_real *masses = c->gas.mixture->molar_masses;
  const int n = s->size - 1;
  const kf_lane density_ratio = c->base.expands
                                    ? kf_density(masses, s->result + 1, n) /
                                          kf_density(masses, s->y + 1, n)
                                    : kf_splat(KF_C(1));
  kf_scale(density_ratio, s->y, s->error, s->size);
  if (g->forcing)
    kf_eliminate(g->forcing, -time, 1, s->size, s->error);
}

KF_KERNEL void kf_finish_float_tries(kf_pipeline *p) {
  const kf_cell_context *c = p->context;
  kf_lane_group *g = kf_group_for(p, KF_AFTER_FLOAT);
  kf_stepper *s = &g->stepper;
  kf_task_list *waiting = &p->waiting[KF_AFTER_FLOAT];
  const int count = waiting->count < KF_WIDTH ? waiting->count : KF_WIDTH;
  kf_cell_task *const *tasks = waiting->tasks + (waiting->count -= count);
  kf_lane time;
  p->held[KF_AFTER_FLOAT] = waiting->count;
  for (int lane = 0; lane < KF_WIDTH; lane++) {
    const kf_cell_task *task = tasks[lane < count ? lane : 0];
    kf_load_lane(g, lane, task);
    kf_write_lane(task->midway.y, lane, s->size, s->result);
    KF_LANE(time, lane) = task->midway.t;
  }
  kf_find_float_targets(c, g, time);
  const kf_lane sound =
      kf_ones(kf_remove_round_off(c->gas.mixture, g->settings.rtol, &s->atol,
                                  s->error + 1, s->result + 1, s->base));
  KF_ASK(s->system, project, s->y, s->result);
  for (int lane = 0; lane < count; lane++) {
    if (!kf_above_zero(KF_LANE(sound, lane))) {
      kf_send_to(p, KF_FIRST_TRY, tasks[lane]);
      continue;
    }
    tasks[lane]->has_right_atoms = true;
    tasks[lane]->step = tasks[lane]->midway.step;
    kf_read_lane(s->result, lane, s->size, p->result);
    kf_end_try(p, tasks[lane], KF_DONE);
  }
}
