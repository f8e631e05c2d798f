#include "studies/flame/relax.h"

#include "studies/flame/grid.h"
#include "studies/flame/newton.h"

#include <math.h>

enum {
  MOST_STEPS = 250,
  FEW_STEPS = 12,
  EASY_ITERATIONS = 3, /* after which the step grows */
  MOST_STEPS_AT_DT = 3,
  MOST_REGRIDS = 4,        /* of a steady flame */
  STEPS_BETWEEN_TRIES = 25 /* at the most: an unstable flame never settles */
};

#define STEP_FACTOR 4.0

/* How much too coarse a grid may be: see kf_relaxation. */
#define STEADY_MISMATCH 1.3
#define UNSTEADY_MISMATCH 2.5

/* In flame times. */
#define FIRST_STEP 0.01
#define SHORTEST_STEP 1e-8
#define ANCHORED_STEP 0.02
#define STEADY_STEP 4 /* from which Newton's method is worth a try */

typedef struct march {
  kf_flame_task *task;
  kf_relaxation how;
  kf_flame_state *state;
  double dt;
  int steps_at_dt;
  int steps_to_wait; /* before dt may grow again, after a failure */
  int regrids;
  bool is_anchored;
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
           m->regrids++ < MOST_REGRIDS && regrid(m, STEADY_MISMATCH));
  return true;
}

/* If the flame has advanced on the anchor, the mass flux was too low. */
static void keep_up_with_flame(const march *m) {
  const kf_flame_task *task = m->task;
  kf_flame_state *s = m->state;
  const int j = s->anchor;
  const double gradient = (kf_T_at(task, s, j + 1) - kf_T_at(task, s, j - 1)) /
                          (s->x[j + 1] - s->x[j - 1]);
  const double speed = (kf_T_at(task, s, j) - s->anchor_T) / (m->dt * gradient);
  const double density = task->system.equations->density[j];
  const double factor = fmax(1, fmin(1.5, 1 + density * speed / s->mass_flux));
  for (int i = 0; i < s->points; i++)
    kf_flow_at(task, s, i)[KF_MASS_FLUX] *= factor;
}

/* In a short step, the anchor's heat balance is that of a flame that has not
 * yet formed, and may ask for a negative mass flux. So the mass flux is held
 * instead, and the flame drifts. */
static int step_from_anchor(const march *m) {
  kf_flame_state *state = m->state;
  const int anchor = state->anchor;
  if (anchor < 0 || m->is_anchored)
    return kf_iterate(m->task, state, m->dt, KF_ROUGH_RTOL);
  state->anchor = -1;
  state->mass_flux = kf_mass_flux_of(m->task, state);
  const int iterations = kf_iterate(m->task, state, m->dt, KF_ROUGH_RTOL);
  state->anchor = anchor;
  keep_up_with_flame(m);
  kf_place_anchor(m->task, state);
  return iterations;
}

static void change_step(march *m, double factor) {
  m->dt *= factor;
  m->steps_to_wait = factor < 1 ? 1 : 0;
  m->steps_at_dt = 0;
  m->is_anchored = m->dt > ANCHORED_STEP * m->how.flame_time(m->task, m->state);
}

/* Each new dt needs a new LU, so dt changes seldom and by much. */
static bool take_step(march *m) {
  const int iterations = step_from_anchor(m);
  if (iterations < 0) {
    change_step(m, 1 / STEP_FACTOR);
    return false;
  }
  const int steps = ++m->steps_at_dt - m->steps_to_wait;
  if (steps > 0 && (iterations <= EASY_ITERATIONS || steps >= MOST_STEPS_AT_DT))
    change_step(m, STEP_FACTOR);
  regrid(m, UNSTEADY_MISMATCH);
  return true;
}

bool kf_relax(kf_flame_task *task, kf_relaxation how, kf_flame_state *state) {
  double flame_time = how.flame_time(task, state);
  march m = {task, how, state, FIRST_STEP * flame_time, .regrids = 0};
  bool is_due = how.guess != KF_ROUGH_GUESS;
  const int most_steps = how.guess == KF_GOOD_GUESS ? FEW_STEPS : MOST_STEPS;
  kf_prepare_system(task, state);
  for (int step = 1; step <= most_steps && !task->stopped; step++) {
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
          (kf_relax(task, (kf_relaxation){flame_time, NULL, KF_ROUGH_GUESS},
                    state) &&
           kf_solve_steady(task, state))) &&
         flame_time(task, state) > 0;
}
