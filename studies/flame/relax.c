#include "studies/flame/relax.h"

#include "studies/flame/newton.h"

#include <math.h>

enum {
  MOST_STEPS = 400,
  MOST_REGRIDS = 4,        /* of a steady flame */
  STEPS_BETWEEN_TRIES = 25 /* at the most: an unstable flame never settles */
};

/* In flame times. */
#define FIRST_STEP 0.01
#define SHORTEST_STEP 1e-7
#define STEADY_STEP 4 /* from which Newton's method is worth a try */

typedef struct march {
  kf_flame_task *task;
  kf_relaxation how;
  kf_flame_state *state;
  double dt;
  int steps_at_dt, regrids;
} march;

static bool regrid(march *m, double mismatch) {
  if (!m->how.regrid || !m->how.regrid(m->task, m->state, mismatch))
    return false;
  kf_prepare_system(m->task, m->state);
  return true;
}

/* A steady flame asks for a new grid, on which it is solved again. */
static bool settle(march *m) {
  do {
    if (kf_iterate(m->task, m->state, 0, KF_ROUGH_RTOL) < 0)
      return false;
  } while (m->how.flame_time(m->task, m->state) > 0 &&
           m->regrids++ < MOST_REGRIDS && regrid(m, 1.3));
  return true;
}

/* Each new dt needs a new LU, so dt changes seldom and by much. */
static bool take_step(march *m) {
  const int iterations = kf_iterate(m->task, m->state, m->dt, KF_ROUGH_RTOL);
  if (iterations < 0) {
    m->dt /= 4;
    m->steps_at_dt = -1;
    return false;
  }
  m->steps_at_dt++;
  if (m->steps_at_dt > 0 && (iterations <= 3 || m->steps_at_dt >= 3)) {
    m->dt *= 4;
    m->steps_at_dt = 0;
  }
  regrid(m, 2.5);
  return true;
}

bool kf_relax(kf_flame_task *task, kf_relaxation how, kf_flame_state *state) {
  double flame_time = how.flame_time(task, state);
  march m = {task, how, state, FIRST_STEP * flame_time, 0, 0};
  bool is_due = how.is_near;
  kf_prepare_system(task, state);
  for (int step = 1; step <= MOST_STEPS && !task->stopped; step++) {
    if (is_due && settle(&m))
      return how.flame_time(task, state) > 0;
    if (is_due)
      m.dt = fmin(m.dt, STEADY_STEP * flame_time);
    const bool stepped = take_step(&m);
    flame_time = how.flame_time(task, state);
    if (flame_time == 0 || m.dt < SHORTEST_STEP * flame_time)
      return false;
    is_due = stepped && (m.dt > STEADY_STEP * flame_time ||
                         step % STEPS_BETWEEN_TRIES == 0);
  }
  return false;
}

bool kf_settle_on_grid(kf_flame_task *task, kf_flame_timer *flame_time,
                       kf_flame_state *state) {
  return (kf_solve_steady(task, state) ||
          (kf_relax(task, (kf_relaxation){flame_time, NULL, false}, state) &&
           kf_solve_steady(task, state))) &&
         flame_time(task, state) > 0;
}
