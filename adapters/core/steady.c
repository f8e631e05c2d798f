/* A stirred reactor's steady states, by continuation in the residence time.
 *
 * Newton's method alone may find any branch of the S-curve. So time steps find
 * the first state on a stable one, and Newton follows it in short strides until
 * it turns back. Time steps then find the branch that the reactor falls to. */
#include "adapters/core/solver.h"

#include "adapters/core/floating_point.h"
#include "adapters/core/model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Any fuel ignites from this temperature well within this residence time. */
static const double lighting_T = 1800, lighting_time = 1;

/* Strides are in ln tau. The shortest sets how well blow-out is located. */
static const double longest_stride = 0.5, shortest_stride = 1e-7;

/* The most that one stride may move a state, by distance(). */
static const double longest_move = 0.05;

typedef struct path {
  kf_solver *solver;
  kf_worker *worker;
  const kf_steady *steady;
  size_t size;
  double *y, *trial;
  double tau; /* at which y is steady */
  double blow_out;
  kf_error *error;
} path;

static bool set_feed(const path *p, double tau) {
  return kf_reactor_set_feed(p->worker->reactor, p->steady->feed, tau,
                             p->error) == KF_OK;
}

/* The largest relative change in T, or in a species of some abundance. */
static double distance(const path *p, const double *a, const double *b) {
  const kf_model *model = p->worker->problem.model;
  const double M_a = kf_total_concentration(model, a);
  const double M_b = kf_total_concentration(model, b);
  double largest = fabs(b[0] / a[0] - 1);
  for (size_t i = 1; i < p->size; i++)
    largest = fmax(largest, fabs(b[i] / M_b - a[i] / M_a));
  return largest;
}

static kf_trip trip_from(const path *p, double *y, kf_error *detail) {
  *detail = (kf_error){KF_OK, ""};
  return (kf_trip){.y = y,
                   .atol = p->solver->config->native.atol *
                           kf_total_concentration(p->worker->problem.model, y),
                   .counts = p->worker->counts,
                   .detail = detail};
}

/* The middle branch has one mode that grows, which reverses the determinant. */
static bool is_saddle(const path *p, const double *y) {
  const kf_system *system = &p->worker->problem.system;
  return !system->factor(system->data, y, 0) &&
         system->determinant_sign(system->data) < 0;
}

/* Rates have roots with negative amounts too. */
static bool is_physical(const path *p, const double *y, double atol) {
  for (size_t i = 1; i < p->size; i++)
    if (y[i] < -10 * atol)
      return false;
  return !kf_state_fault(p->worker->problem.model, y);
}

/* Sets *found, and moves y, if Newton finds a state on the same branch. */
static bool try_newton(path *p, double tau, bool *found) {
  kf_error detail;
  kf_trip trip =
      trip_from(p, memcpy(p->trial, p->y, p->size * sizeof *p->y), &detail);
  if (!set_feed(p, tau))
    return false;
  *found = p->solver->adapter->settle(p->worker->state, &trip) &&
           is_physical(p, p->trial, trip.atol) &&
           distance(p, p->y, p->trial) <= longest_move &&
           !is_saddle(p, p->trial);
  if (*found) {
    memcpy(p->y, p->trial, p->size * sizeof *p->y);
    p->tau = tau;
  }
  return detail.status == KF_OK ||
         kf_fail(p->error, detail.status, "%s", detail.message);
}

static bool step_in_time(path *p, double tau, double span) {
  kf_error detail;
  kf_trip trip = trip_from(p, p->y, &detail);
  trip.end = span;
  if (!set_feed(p, tau))
    return false;
  const kf_cell_status outcome = kf_take_trip(p->solver, p->worker, &trip);
  return outcome == KF_CELL_OK ||
         kf_fail(p->error, KF_SOLVE_FAILED,
                 "at a residence time of %g s, the time steps failed: %s%s%s",
                 tau, kf_cell_status_text((int)outcome),
                 *detail.message ? ": " : "", detail.message);
}

/* Time steps, for ever longer, until Newton can finish. */
static bool relax(path *p, double tau) {
  enum { ROUNDS = 8 };
  bool found = false;
  for (int round = 0; round < ROUNDS && !found; round++)
    if (!step_in_time(p, tau, ldexp(5 * tau, round)) ||
        !try_newton(p, tau, &found))
      return false;
  return found || kf_fail(p->error, KF_SOLVE_FAILED,
                          "at a residence time of %g s, Newton's method finds "
                          "no steady state; the reactor may oscillate",
                          tau);
}

static bool is_like_feed(const path *p) {
  return distance(p, p->steady->feed, p->y) < 1e-4;
}

static bool light(path *p, double longest) {
  const double *feed = p->steady->feed;
  const bool held = p->worker->problem.kind == KF_STIRRED_ISOTHERMAL;
  p->y[0] = held ? feed[0] : fmax(feed[0], lighting_T);
  for (size_t i = 1; i < p->size; i++)
    p->y[i] = feed[i] * feed[0] / p->y[0];
  if (!relax(p, held ? longest : fmax(longest, lighting_time)))
    return false;
  p->blow_out = !held && is_like_feed(p) ? HUGE_VAL : -1;
  return true;
}

/* Goes down to the goal, or to where the branch ends. */
static bool follow_branch(path *p, double goal) {
  for (double stride = longest_stride;
       p->tau > goal && stride >= shortest_stride;) {
    const double tau = fmax(goal, p->tau * exp(-stride));
    const double taken = log(p->tau / tau);
    bool found = false;
    if (!try_newton(p, tau, &found))
      return false;
    stride = found ? fmin(1.5 * stride, longest_stride) : taken / 3;
  }
  return true;
}

/* Just past a turning point the reactor lingers, so it is left well past it. If
 * it then stays close, Newton had merely stalled. */
static bool descend(path *p, double goal, double *before) {
  while (follow_branch(p, goal)) {
    const double end = p->tau;
    if (end <= goal)
      return true;
    memcpy(before, p->y, p->size * sizeof *before);
    if (!relax(p, fmax(goal, 0.95 * end)))
      return false;
    if (p->blow_out < 0 && distance(p, p->steady->feed, p->y) <
                               0.9 * distance(p, p->steady->feed, before))
      p->blow_out = end;
  }
  return false;
}

static int longest_first(const void *a, const void *b) {
  const double left = **(const double *const *)a;
  const double right = **(const double *const *)b;
  return (left < right) - (left > right);
}

static bool trace_job(kf_arena *arena, void *data, kf_error *error) {
  path *p = data;
  const kf_steady *steady = p->steady;
  const double **order = KF_NEW(arena, const double *, steady->count);
  double *before = KF_NEW(arena, double, p->size);
  p->y = KF_NEW(arena, double, p->size);
  p->trial = KF_NEW(arena, double, p->size);
  p->error = error;
  for (int i = 0; i < steady->count; i++) {
    order[i] = &steady->residence_times[i];
    if (!set_feed(p, *order[i]))
      return false;
  }
  qsort(order, (size_t)steady->count, sizeof *order, longest_first);
  if (!light(p, *order[0]))
    return false;
  for (int i = 0; i < steady->count; i++) {
    if (!descend(p, *order[i], before))
      return false;
    if (steady->observe)
      steady->observe(steady->data, (int)(order[i] - steady->residence_times),
                      p->y);
  }
  if (steady->blow_out)
    *steady->blow_out = p->blow_out;
  return true;
}

static bool trace(kf_solver *solver, const kf_steady *steady, kf_error *error) {
  kf_worker *worker = solver ? solver->workers[0] : NULL;
  if (!worker || !kf_is_stirred(worker->problem.kind))
    return kf_fail(error, KF_BAD_INPUT,
                   "steady states need a solver for a stirred reactor");
  if (!solver->adapter->settle)
    return kf_refuse(
        error, kf_place_of_key(solver->config, KF_KEY_TYPE),
        "steady states need the solver type petsc, for its Newton's method");
  if (steady->count < 1 || !steady->residence_times)
    return kf_fail(error, KF_BAD_INPUT, "there are no residence times");
  path p = {solver, worker, steady,
            .size = (size_t)worker->problem.system.size};
  return kf_arena_run(trace_job, &p, NULL, error);
}

kf_status kf_solver_steady(kf_solver *solver, const kf_steady *steady,
                           kf_error *error) {
  kf_error failure;
  kf_steady ours;
  const kf_environment host = kf_hold_environment();
  const bool done = kf_copy_sized(&ours, sizeof ours, steady,
                                  KF_SIZE_THROUGH(kf_steady, blow_out),
                                  "kf_steady", &failure) &&
                    trace(solver, &ours, &failure);
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}
