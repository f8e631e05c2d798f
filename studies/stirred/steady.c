/* A stirred reactor's steady states, by continuation in the residence time tau.
 *
 * Newton's method alone may find any state, stable or not. So time steps find
 * the first on a stable branch, and Newton follows it in short strides until it
 * turns back or loses its stability. Time steps then show what the reactor does
 * next. */
#include "library/solver/solver.h"

#include "library/model/model.h"
#include "studies/stirred/sensitivity.h"
#include "support/floating_point.h"
#include "support/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Any fuel ignites from this temperature well within this residence time. */
static const double lighting_T = 1800, lighting_time = 1;

/* Strides are in ln tau. The shortest sets how well blow-out is located. */
static const double longest_stride = 0.5, shortest_stride = 1e-7;

/* Just past a branch's end the reactor lingers, so its fate is found at this
 * share of that tau. While it oscillates, tau falls by the second share at a
 * time. */
static const double past_the_end = 0.95, while_oscillating = 0.85;

/* The most that a stride may change T or the composition, as a share of T and
 * of all that burning changes. A larger fall is a blow-out. */
static const double longest_move = 0.05;

/* A lit state whose mole fractions are this near the feed's has not burnt. */
static const double least_burning = 1e-6;

static const double not_yet = -1, never_lit = HUGE_VAL; /* values of blow_out */

typedef struct point {
  double *y;
  double tau;
} point;

typedef struct path {
  kf_solver *solver;
  kf_worker *worker;
  const kf_steady *steady;
  size_t size;
  point here; /* the reactor's state, which is steady unless it oscillates */
  bool oscillates;
  point left; /* the steady state that it last left */
  double *trial;
  double burning; /* how far the lit state is from the feed */
  double blow_out;
  kf_steady_adjoint adjoint; /* without a reactor unless it is asked for */
  kf_error *error;
} path;

static bool set_feed(const path *p, double tau) {
  return kf_reactor_set_feed(p->worker->problem.reactor, p->steady->feed, tau,
                             p->error) == KF_OK;
}

/* The largest difference in a mole fraction. */
static double distance(const path *p, const double *a, const double *b) {
  const kf_model *model = p->worker->problem.model;
  const double M_a = kf_total_concentration(model, a);
  const double M_b = kf_total_concentration(model, b);
  double largest = 0;
  for (size_t i = 1; i < p->size; i++)
    largest = fmax(largest, fabs(b[i] / M_b - a[i] / M_a));
  return largest;
}

static bool is_near(const path *p, const double *a, const double *b) {
  return fabs(b[0] / a[0] - 1) <= longest_move &&
         distance(p, a, b) <= longest_move * p->burning;
}

static void copy_point(const path *p, point from, point *to) {
  memcpy(to->y, from.y, p->size * sizeof *from.y);
  to->tau = from.tau;
}

static kf_ivp ivp_from(const path *p, double *y, kf_error *detail) {
  *detail = (kf_error){.status = KF_OK};
  return (kf_ivp){.y = y,
                  .atol = p->solver->config->native.atol *
                          kf_total_concentration(p->worker->problem.model, y),
                  .counts = p->worker->counts,
                  .detail = detail};
}

/* Rates have roots with negative amounts too. */
static bool is_physical(const path *p, const double *y, double atol) {
  for (size_t i = 1; i < p->size; i++)
    if (y[i] < -10 * atol)
      return false;
  return kf_check_result(&p->worker->context.gas, y) == KF_DONE;
}

/* Sets *found, and moves the point, if Newton finds a state near it. */
static bool try_newton(const path *p, point *from, double tau, bool only_stable,
                       bool *found) {
  const double shift = 30 / tau; /* a flame's own modes are about this fast */
  double growth = 0;
  kf_error detail;
  kf_ivp ivp = ivp_from(
      p, memcpy(p->trial, from->y, p->size * sizeof *p->trial), &detail);
  if (kf_problem_is_interrupted(&p->worker->problem))
    return kf_fail_as_interrupted(p->error);
  if (!set_feed(p, tau))
    return false;
  *found = p->solver->backend->settle(p->worker->state, &ivp, shift, &growth) &&
           is_physical(p, p->trial, ivp.atol) &&
           is_near(p, from->y, p->trial) && (growth < 0 || !only_stable);
  if (*found)
    copy_point(p, (point){p->trial, tau}, from);
  return detail.status == KF_OK ||
         kf_fail(p->error, detail.status, "%s", detail.message);
}

static bool step_in_time(path *p, double span) {
  kf_error detail;
  kf_ivp ivp = ivp_from(p, p->here.y, &detail);
  ivp.end = span;
  if (!set_feed(p, p->here.tau))
    return false;
  const kf_cell_status outcome = kf_solve_ivp(p->worker, &ivp);
  if (outcome != KF_CELL_OK && detail.status == KF_NO_MEMORY)
    return kf_out_of_memory(p->error);
  return outcome == KF_CELL_OK ||
         kf_fail(p->error, KF_SOLVE_FAILED,
                 "at a residence time of %g s, the time steps failed: %s%s%s",
                 p->here.tau, kf_cell_status_text((int)outcome),
                 *detail.message ? ": " : "", detail.message);
}

/* Time steps, for ever longer, until Newton finds a stable state or seems not
 * to. */
static bool relax(path *p, double tau) {
  const int rounds = p->oscillates ? 2 : 5;
  bool found = false;
  p->here.tau = tau;
  for (int round = 0; round < rounds && !found; round++)
    if (!step_in_time(p, ldexp(5 * tau, round)) ||
        !try_newton(p, &p->here, tau, true, &found))
      return false;
  p->oscillates = !found;
  return true;
}

static bool light(path *p, double longest) {
  const double *feed = p->steady->feed;
  double *y = p->here.y;
  y[0] = fmax(feed[0], lighting_T);
  for (size_t i = 1; i < p->size; i++)
    y[i] = feed[i] * feed[0] / y[0];
  p->burning = 1;
  if (!relax(p, fmax(longest, lighting_time)))
    return false;
  copy_point(p, p->here, &p->left);
  const double burning = distance(p, feed, y);
  p->blow_out = burning < least_burning ? never_lit : not_yet;
  p->burning = fmax(burning, least_burning);
  return true;
}

/* Goes to the goal, or as far as the branch does. */
static bool follow_branch(const path *p, point *from, double goal,
                          bool only_stable) {
  for (double stride = longest_stride;
       from->tau != goal && stride >= shortest_stride;) {
    const double tau =
        fmin(fmax(goal, from->tau * exp(-stride)), from->tau * exp(stride));
    const double taken = fabs(log(from->tau / tau));
    bool found = false;
    if (!try_newton(p, from, tau, only_stable, &found))
      return false;
    stride = found ? fmin(1.5 * stride, longest_stride) : taken / 3;
  }
  return true;
}

static bool leave_branch(path *p, double goal) {
  const double *feed = p->steady->feed;
  const double alive = p->here.tau;
  if (!p->oscillates)
    copy_point(p, p->here, &p->left);
  if (!relax(p, p->oscillates ? fmax(goal, while_oscillating * alive)
                              : past_the_end * alive))
    return false;
  const double fall =
      distance(p, feed, p->left.y) - distance(p, feed, p->here.y);
  if (!p->oscillates && p->blow_out == not_yet &&
      fall > longest_move * p->burning)
    p->blow_out = alive;
  return true;
}

/* Leaves the state in `here`, or if the reactor oscillates in `left`. */
static bool descend(path *p, double goal) {
  for (;;) {
    if (!p->oscillates && !follow_branch(p, &p->here, goal, true))
      return false;
    if (p->here.tau <= goal)
      break;
    if (!leave_branch(p, goal))
      return false;
  }
  point *steady = p->oscillates ? &p->left : &p->here;
  return follow_branch(p, steady, goal, false) &&
         (steady->tau == goal ||
          kf_fail(p->error, KF_SOLVE_FAILED,
                  "at a residence time of %g s, Newton's method finds no "
                  "steady state%s",
                  goal, p->oscillates ? "; the reactor may oscillate" : ""));
}

static int longest_first(const void *a, const void *b) {
  const double left = **(const double *const *)a;
  const double right = **(const double *const *)b;
  return (left < right) - (left > right);
}

static bool start_adjoint(kf_arena *arena, path *p) {
  const kf_problem *problem = &p->worker->problem;
  const kf_names names = {problem->model->species_names,
                          problem->model->species_count};
  int species = 0;
  if (!p->steady->sensitive_species)
    return true;
  if (!p->steady->sensitivities)
    return kf_fail(p->error, KF_BAD_INPUT,
                   "sensitivity needs an array to fill");
  if (!kf_choose(names, p->steady->sensitive_species, "species",
                 (kf_place){NULL, 0}, &species, p->error))
    return false;
  p->adjoint = kf_make_steady_adjoint(arena, problem->reactor, species);
  return true;
}

static bool report_state(const path *p, size_t index) {
  const kf_steady *steady = p->steady;
  const kf_model *model = p->worker->problem.model;
  const point *found = p->oscillates ? &p->left : &p->here;
  p->worker->counts[KF_EXTRAPOLATED_CELLS] +=
      kf_model_extrapolates(model, found->y[0]);
  if (p->adjoint.reactor &&
      !(set_feed(p, found->tau) &&
        kf_find_steady_sensitivities(
            &p->adjoint, found->y,
            steady->sensitivities + index * (size_t)model->reaction_count)))
    return kf_fail(
        p->error, KF_SOLVE_FAILED,
        "at a residence time of %g s, the sensitivities are not finite",
        found->tau);
  if (steady->observe)
    steady->observe(steady->data, index, found->y, !p->oscillates);
  return true;
}

static bool trace_job(kf_arena *arena, void *data, kf_error *error) {
  path *p = data;
  const kf_steady *steady = p->steady;
  const double **order = KF_NEW(arena, const double *, steady->count);
  p->here.y = KF_NEW(arena, double, p->size);
  p->left.y = KF_NEW(arena, double, p->size);
  p->trial = KF_NEW(arena, double, p->size);
  p->error = error;
  for (size_t i = 0; i < steady->count; i++) {
    order[i] = &steady->residence_times[i];
    if (!set_feed(p, *order[i]))
      return false;
  }
  qsort(order, steady->count, sizeof *order, longest_first);
  if (!start_adjoint(arena, p) || !light(p, *order[0]))
    return false;
  for (size_t i = 0; i < steady->count; i++)
    if (!descend(p, *order[i]) ||
        !report_state(p, (size_t)(order[i] - steady->residence_times)))
      return false;
  if (steady->blow_out)
    *steady->blow_out = p->blow_out;
  return true;
}

static bool trace(kf_solver *solver, const kf_steady *steady, kf_error *error) {
  kf_worker *worker = solver ? solver->workers[0] : NULL;
  if (!worker || !worker->problem.form.has_feed)
    return kf_fail(error, KF_BAD_INPUT,
                   "steady states need a solver for a stirred reactor");
  if (!solver->backend->settle)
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
  const bool done =
      kf_copy_sized(&ours, sizeof ours, steady, "kf_steady", &failure) &&
      trace(solver, &ours, &failure);
  kf_restore_environment(host);
  return kf_conclude_solve(solver, done, &failure, error);
}
