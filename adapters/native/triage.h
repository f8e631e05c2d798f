/* Most cells of a flow need only one step of a cheap method. So under auto a
 * cell is first tried with those, each over the whole of its dt, and is marched
 * only if they miss the tolerance. It waits in a room until there are enough to
 * fill the lanes. Its route depends on nothing but itself. */
#pragma once

#include "adapters/native/engine.h"

/* In the order in which a cell takes them. */
typedef enum route { EXPLICIT_TRIAL, IMPLICIT_TRIAL, MARCH, ROUTES } route;

enum { MOST_HELD = KF_HELD_PER_LANE * KF_WIDTH };

typedef struct room {
  held_cell *cells[MOST_HELD];
  int count;
} room;

typedef struct triage {
  engine trier;
  const kf_native *native;
  kf_queue *queue;
  long long *counts;
  kf_method methods[MARCH];
  room waiting[ROUTES], spare;
  held_cell held[MOST_HELD];
} triage;

/* A cell whose last step had this much to spare is worth a trial. */
static const double roomy = 2;

static inline void enter(room *r, held_cell *c) { r->cells[r->count++] = c; }

static inline held_cell *leave(room *r) { return r->cells[--r->count]; }

static inline void start_triage(triage *t, const kf_native *native,
                                kf_queue *queue, long long *counts) {
  const int size = native->problem->system.size;
  t->native = native;
  t->queue = queue;
  t->counts = counts;
  t->spare.count = 0;
  for (int r = 0; r < ROUTES; r++)
    t->waiting[r].count = 0;
  for (int i = 0; i < MOST_HELD; i++) {
    t->held[i].y = native->held + 2 * i * size;
    t->held[i].forcing = t->held[i].y + size;
    enter(&t->spare, &t->held[i]);
  }
  if (!native->shortcuts)
    return;
  start_engine(&t->trier, native, queue, native->trial_arrays);
  t->methods[EXPLICIT_TRIAL] = kf_heun();
  t->trier.stepper.method = t->methods[IMPLICIT_TRIAL] = kf_ros3();
}

static inline void discharge(triage *t, held_cell *c, int outcome) {
  kf_return_cell(t->queue, &c->ticket, c->y, (kf_cell_status)outcome,
                 c->attempts);
  enter(&t->spare, c);
}

/* Hardly any reaction is faster than its molecules collide. So a dt of a few
 * collisions is unlikely to be stiff, and a longer one nearly always is. */
static inline route first_route(const triage *t, const kf_ticket *ticket) {
  const double fast_rate_constant = 1e10; /* m^3 / (kmol s) */
  if (!t->native->shortcuts ||
      (ticket->step > 0 && ticket->step < roomy * ticket->dt))
    return MARCH;
  return fast_rate_constant * ticket->total * ticket->dt < 1 ? EXPLICIT_TRIAL
                                                             : IMPLICIT_TRIAL;
}

static inline bool admit(triage *t) {
  held_cell *c = t->spare.cells[t->spare.count - 1];
  if (!kf_take_cell(t->queue, &c->ticket, c->y, c->forcing))
    return false;
  c->attempts = 0;
  enter(&t->waiting[first_route(t, &c->ticket)], leave(&t->spare));
  return true;
}

/* Returns the lanes that meet the tolerance. One whose slope calls for a
 * shorter step is not worth the stages, and counts as not having had them. */
static inline kf_mask try_whole_step(kf_stepper *s, kf_lane dt) {
  s->sources = s->jacobians = kf_splat(0);
  kf_begin_step(s);
  const kf_lane sources = s->sources;
  const kf_mask hopeful = kf_less(dt, kf_first_step(s));
  if (!kf_any(hopeful))
    return hopeful;
  kf_try_step(s, &s->method, &dt, true);
  s->sources = kf_select(hopeful, s->sources, sources);
  return hopeful & kf_not(s->outran_growth) &
         kf_less(kf_step_error(s), kf_splat(1));
}

/* Spare lanes repeat the first cell. */
static inline void hold_trial(triage *t, route r) {
  kf_stepper *s = &t->trier.stepper;
  room *waiting = &t->waiting[r];
  const int count = waiting->count < KF_WIDTH ? waiting->count : KF_WIDTH;
  held_cell *cells[KF_WIDTH] = {leave(waiting)};
  kf_lane dt = kf_splat(0);
  for (int lane = 0; lane < KF_WIDTH; lane++) {
    cells[lane] = lane && lane < count ? leave(waiting) : cells[0];
    put_in_lane(&t->trier, cells[lane], lane);
    KF_LANE(dt, lane) = cells[lane]->ticket.dt;
    KF_LANE(s->atol, lane) = s->settings->atol * cells[lane]->ticket.total;
  }
  if (s->method.family != t->methods[r].family)
    s->method = t->methods[r];
  const kf_lane passes = kf_ones(try_whole_step(s, dt));
  for (int lane = 0; lane < count; lane++) {
    held_cell *c = cells[lane];
    const bool passed = KF_LANE(passes, lane) > 0;
    c->attempts++;
    kf_add_counts(t->counts, 1, passed, KF_LANE(s->sources, lane),
                  KF_LANE(s->jacobians, lane));
    if (passed) {
      c->ticket.step = roomy * c->ticket.dt;
      take_from_lane(s->result, s->size, lane, c);
      discharge(t, c, KF_DONE);
    } else {
      enter(&t->waiting[r + 1], c);
    }
  }
}

/* Holds trials until a cell needs marching. Returns NULL once none is left. A
 * cell is admitted only while neither trial could fill the lanes, which bounds
 * the number held. */
static inline held_cell *next_to_march(triage *t) {
  room *waiting = t->waiting;
  while (!waiting[MARCH].count) {
    const route due = waiting[IMPLICIT_TRIAL].count >= KF_WIDTH ||
                              !waiting[EXPLICIT_TRIAL].count
                          ? IMPLICIT_TRIAL
                          : EXPLICIT_TRIAL;
    if (waiting[due].count < KF_WIDTH && admit(t))
      continue;
    if (!waiting[due].count)
      return NULL;
    hold_trial(t, due);
  }
  return leave(&waiting[MARCH]);
}
