/* Where dt is very short, most cells need only one step of Heun's explicit
 * method. So under auto such a cell is first tried with that, and is marched
 * only if it misses the tolerance. It waits in a room until there are enough to
 * fill the lanes. Its route depends on nothing but itself. */
#pragma once

#include "adapters/native/engine.h"

enum { MOST_HELD = KF_HELD_PER_LANE * KF_WIDTH };

typedef struct room {
  kf_cell_task *cells[MOST_HELD];
  int count;
} room;

typedef struct explicit_stage {
  engine trier;
  const kf_native *native;
  kf_queue *queue;
  long long *counts;
  room for_trial, for_march, spare;
  kf_cell_task held[MOST_HELD];
} explicit_stage;

/* A cell whose last step had this much to spare is worth a trial. */
static const double roomy = 2;

static inline void enter(room *r, kf_cell_task *c) { r->cells[r->count++] = c; }

static inline kf_cell_task *leave(room *r) { return r->cells[--r->count]; }

static inline void start_explicit_stage(explicit_stage *t,
                                        const kf_native *native,
                                        kf_queue *queue, long long *counts) {
  const int size = native->problem->system.size;
  t->native = native;
  t->queue = queue;
  t->counts = counts;
  t->for_trial.count = t->for_march.count = t->spare.count = 0;
  for (int i = 0; i < MOST_HELD; i++) {
    t->held[i].start = native->held + 2 * i * size;
    t->held[i].forcing = t->held[i].start + size;
    enter(&t->spare, &t->held[i]);
  }
  if (!native->shortcuts)
    return;
  start_engine(&t->trier, native, queue, native->trial_arrays);
  t->trier.stepper.method = kf_heun();
}

static inline void take_result(const explicit_stage *t, const kf_stored *y,
                               int lane) {
  for (int i = 0; i < t->native->problem->system.size; i++)
    t->queue->result[i] = KF_LANE(y[i], lane);
}

/* Returns the cell, with the result that a lane of y holds. */
static inline void discharge(explicit_stage *t, kf_cell_task *c,
                             const kf_stored *y, int lane, int outcome) {
  take_result(t, y, lane);
  kf_return_cell(t->queue, c, (kf_cell_status)outcome);
  enter(&t->spare, c);
}

/* A dt of a few collisions is unlikely to be stiff, and a longer one nearly
 * always is. */
static inline bool is_worth_a_trial(const explicit_stage *t,
                                    const kf_cell_task *task) {
  return t->native->shortcuts && !t->queue->supply->criterion &&
         (task->step == 0 || task->step >= roomy * task->dt) &&
         kf_collisions_in(task) < 1;
}

static inline bool admit(explicit_stage *t) {
  kf_cell_task *c = t->spare.cells[t->spare.count - 1];
  if (!kf_take_cell(t->queue, c))
    return false;
  enter(is_worth_a_trial(t, c) ? &t->for_trial : &t->for_march,
        leave(&t->spare));
  return true;
}

/* Returns the lanes that meet a hundredth of the tolerance. Over so short a dt
 * an implicit step would do far better than was asked, calls are many, and a
 * stiff trace can ring at whatever size this test lets through. */
static inline kf_mask try_whole_step(kf_stepper *s, kf_lane dt) {
  s->sources = kf_splat(0);
  kf_begin_step(s);
  kf_try_step(s, &s->method, &dt, true);
  return kf_less(kf_step_error(s), kf_splat(0.01));
}

/* Spare lanes repeat the first cell. */
static inline void hold_trial(explicit_stage *t) {
  kf_stepper *s = &t->trier.stepper;
  room *waiting = &t->for_trial;
  const int count = waiting->count < KF_WIDTH ? waiting->count : KF_WIDTH;
  kf_cell_task *cells[KF_WIDTH] = {leave(waiting)};
  kf_lane dt = kf_splat(0);
  for (int lane = 0; lane < KF_WIDTH; lane++) {
    cells[lane] = lane && lane < count ? leave(waiting) : cells[0];
    put_in_lane(&t->trier, cells[lane], lane);
    KF_LANE(dt, lane) = cells[lane]->dt;
    KF_LANE(s->atol, lane) = s->settings->atol * cells[lane]->total;
  }
  const kf_lane passes = kf_ones(try_whole_step(s, dt));
  for (int lane = 0; lane < count; lane++) {
    kf_cell_task *c = cells[lane];
    const bool passed = KF_LANE(passes, lane) > 0;
    c->cost += kf_cost_of(KF_LANE(s->sources, lane), 0);
    kf_add_counts(t->counts, 1, passed, KF_LANE(s->sources, lane), 0);
    if (passed) {
      c->step = roomy * c->dt;
      discharge(t, c, s->result, lane, KF_DONE);
    } else {
      enter(&t->for_march, c);
    }
  }
}

/* Holds trials until a cell needs marching. Returns NULL once none is left. A
 * cell is admitted only while the trial could not fill the lanes, which bounds
 * the number held. */
static inline kf_cell_task *next_to_march(explicit_stage *t) {
  while (!t->for_march.count) {
    if (t->for_trial.count < KF_WIDTH && admit(t))
      continue;
    if (!t->for_trial.count)
      return NULL;
    hold_trial(t);
  }
  return leave(&t->for_march);
}
