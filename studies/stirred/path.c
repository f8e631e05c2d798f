/* A stirred reactor's steady states, by continuation in the residence time tau.
 *
 * Newton's method alone may find any state, stable or not. So time steps find
 * the first on a stable branch, and Newton follows it in short strides until it
 * turns back or loses its stability. Time steps then show what the reactor does
 * next. */
#include "studies/stirred/path.h"

#include "library/model/model.h"

#include <limits.h>
#include <math.h>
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

bool kf_feed_path(const kf_path *p, double tau) {
  return kf_reactor_set_feed(p->worker->problem.reactor, p->steady->feed, tau,
                             p->error) == KF_OK;
}

/* The largest difference in a mole fraction. */
static double distance(const kf_path *p, const double *a, const double *b) {
  const kf_model *model = p->worker->problem.model;
  const double M_a = kf_total_concentration(model, a);
  const double M_b = kf_total_concentration(model, b);
  double largest = 0;
  for (size_t i = 1; i < p->size; i++)
    largest = fmax(largest, fabs(b[i] / M_b - a[i] / M_a));
  return largest;
}

static bool is_near(const kf_path *p, const double *a, const double *b) {
  return fabs(b[0] / a[0] - 1) <= longest_move &&
         distance(p, a, b) <= longest_move * p->burning;
}

static void copy_point(const kf_path *p, kf_path_point from,
                       kf_path_point *to) {
  memcpy(to->y, from.y, p->size * sizeof *from.y);
  to->tau = from.tau;
}

static kf_ivp ivp_from(const kf_path *p, double *y, kf_error *detail) {
  *detail = (kf_error){.status = KF_OK};
  return (kf_ivp){.y = y,
                  .atol = p->solver->config->native.atol *
                          kf_total_concentration(p->worker->problem.model, y),
                  .counts = p->worker->counts,
                  .detail = detail};
}

/* Rates have roots with negative amounts too. */
static bool is_physical(const kf_path *p, const double *y, double atol) {
  for (size_t i = 1; i < p->size; i++)
    if (y[i] < -10 * atol)
      return false;
  return kf_check_result(&p->worker->context.gas, y) == KF_DONE;
}

/* Sets *found, and moves the point, if Newton finds a state near it. */
static bool try_newton(const kf_path *p, kf_path_point *from, double tau,
                       bool only_stable, bool *found) {
  const double shift = 30 / tau; /* a flame's own modes are about this fast */
  double growth = 0;
  kf_error detail;
  kf_ivp ivp = ivp_from(
      p, memcpy(p->trial, from->y, p->size * sizeof *p->trial), &detail);
  if (kf_problem_is_interrupted(&p->worker->problem))
    return kf_fail_as_interrupted(p->error);
  if (!kf_feed_path(p, tau))
    return false;
  *found = p->solver->backend->settle(p->worker->state, &ivp, shift, &growth) &&
           is_physical(p, p->trial, ivp.atol) &&
           is_near(p, from->y, p->trial) && (growth < 0 || !only_stable);
  if (*found)
    copy_point(p, (kf_path_point){p->trial, tau}, from);
  return detail.status == KF_OK ||
         kf_fail(p->error, detail.status, "%s", detail.message);
}

/* Counts the turns in how far the gas is from its feed. */
typedef struct swings {
  const kf_path *path;
  int patience; /* what is left of it */
  double farthest;
  double extreme, last_extreme; /* since the last turn, and before it */
  double trough;                /* the last, or before the first the peak */
  double swings[2];             /* the last rise and the last fall */
  bool falling;
  int large; /* how many swings were */
  /* How many of the last were large, and hardly less than the one like them
   * before. So many end the time steps. */
  int lasting, most_lasting;
} swings;

static bool has_seen_enough(const swings *s) {
  return s->patience <= 0 || s->lasting >= s->most_lasting;
}

/* Each cycle of an oscillation can cost as much as an ignition, so time steps
 * stop after some large ones, or some more small ones. */
static bool count_turns(void *data, const double *y) {
  swings *s = data;
  const double now = distance(s->path, s->path->steady->feed, y);
  const double back = s->falling ? now - s->extreme : s->extreme - now;
  s->farthest = fmax(s->farthest, now);
  if (back > 1e-4 * s->farthest + 1e-3 * KF_LEAST_BURNING) {
    const double swing = fabs(s->extreme - s->last_extreme);
    const bool is_large = swing > longest_move * s->farthest;
    s->patience -= is_large ? 3 : 1;
    const double before = s->swings[s->falling];
    s->large += is_large;
    s->lasting =
        is_large && before > 0 && swing > 0.99 * before ? s->lasting + 1 : 0;
    s->swings[s->falling] = swing;
    s->trough = s->falling || s->last_extreme == 0 ? s->extreme : s->trough;
    s->falling = !s->falling;
    s->last_extreme = s->extreme;
    s->extreme = now;
  } else if (back < 0) {
    s->extreme = now;
  }
  return has_seen_enough(s);
}

static bool step_in_time(kf_path *p, double span, swings *seen) {
  kf_error detail;
  kf_ivp ivp = ivp_from(p, p->here.y, &detail);
  ivp.end = span;
  ivp.guard = count_turns;
  ivp.data = seen;
  if (kf_reactor_set_feed(p->stepper->problem.reactor, p->steady->feed,
                          p->here.tau, p->error) != KF_OK)
    return false;
  const kf_cell_status outcome = kf_solve_ivp(p->stepper, &ivp);
  if (outcome != KF_CELL_OK && detail.status == KF_NO_MEMORY)
    return kf_out_of_memory(p->error);
  return outcome == KF_CELL_OK ||
         kf_fail(p->error, KF_SOLVE_FAILED,
                 "at a residence time of %g s, the time steps failed: %s%s%s",
                 p->here.tau, kf_cell_status_text((int)outcome),
                 *detail.message ? ": " : "", detail.message);
}

/* Past the end of a branch, an oscillation may yet grow until the reactor blows
 * out, so it is followed even if it lasts. From the feed, it is followed until
 * it is seen to last or to die out. */
typedef enum origin { FROM_FEED, FROM_LIGHTING, FROM_BRANCH } origin;

/* Time steps, for ever longer, until Newton finds a stable state or seems not
 * to. */
static bool relax(kf_path *p, double tau, origin from) {
  const int rounds = p->oscillates ? 2 : 5;
  swings seen = {p, .patience = from == FROM_LIGHTING ? 15 : 60,
                 .most_lasting = from == FROM_FEED ? 2 : INT_MAX};
  bool found = false;
  p->here.tau = tau;
  for (int round = 0; round < rounds && !has_seen_enough(&seen) && !found;
       round++) {
    const int large = seen.large;
    if (!step_in_time(p, ldexp(5 * tau, round), &seen))
      return false;
    if (from == FROM_FEED)
      p->burning = fmax(seen.farthest, KF_LEAST_BURNING);
    /* A cycle may pass close to a stable state without ever settling in it. */
    const bool swings_on = from == FROM_FEED && seen.large > large;
    if (!swings_on && !try_newton(p, &p->here, tau, true, &found))
      return false;
  }
  p->oscillates = !found;
  p->persists = seen.lasting > 0;
  p->nearest =
      seen.last_extreme > 0 ? fmin(seen.trough, seen.extreme) : seen.extreme;
  return true;
}

/* A heated reactor may oscillate at first, and be steady only at a far longer
 * tau. */
bool kf_light(kf_path *p, double longest) {
  const double *feed = p->steady->feed;
  const double first = fmax(longest, lighting_time);
  double *y = p->here.y;
  for (int decades = 0; !decades || p->oscillates; decades += 2) {
    if (decades > 8)
      return kf_fail(
          p->error, KF_SOLVE_FAILED,
          "the reactor does not settle at any residence time from %g to %g s",
          first, p->here.tau);
    y[0] = fmax(feed[0], lighting_T);
    for (size_t i = 1; i < p->size; i++)
      y[i] = feed[i] * feed[0] / y[0];
    p->burning = 1;
    p->oscillates = false;
    if (!relax(p, first * pow(10, decades), FROM_LIGHTING))
      return false;
  }
  copy_point(p, p->here, &p->left);
  const double burning = distance(p, feed, y);
  p->blow_out = burning < KF_LEAST_BURNING ? KF_NEVER_LIT : KF_NO_BLOW_OUT;
  p->burning = fmax(burning, KF_LEAST_BURNING);
  return true;
}

/* Goes to the goal, or as far as the branch does. */
static bool follow_branch(const kf_path *p, kf_path_point *from, double goal,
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

static bool leave_branch(kf_path *p, double goal) {
  const double *feed = p->steady->feed;
  const double alive = p->here.tau;
  if (!p->oscillates)
    copy_point(p, p->here, &p->left);
  if (!relax(p,
             p->oscillates ? fmax(goal, while_oscillating * alive)
                           : past_the_end * alive,
             FROM_BRANCH))
    return false;
  const double fall =
      distance(p, feed, p->left.y) - distance(p, feed, p->here.y);
  if (!p->oscillates && p->blow_out == KF_NO_BLOW_OUT &&
      fall > longest_move * p->burning)
    p->blow_out = alive;
  return true;
}

static bool fail_to_find(const kf_path *p, double goal) {
  return kf_fail(p->error, KF_SOLVE_FAILED,
                 "at a residence time of %g s, Newton's method finds no "
                 "steady state%s",
                 goal, p->oscillates ? "; the reactor may oscillate" : "");
}

bool kf_descend(kf_path *p, double goal) {
  for (;;) {
    if (!p->oscillates && !follow_branch(p, &p->here, goal, true))
      return false;
    if (p->here.tau <= goal)
      break;
    if (!leave_branch(p, goal))
      return false;
  }
  kf_path_point *steady = p->oscillates ? &p->left : &p->here;
  return follow_branch(p, steady, goal, false) &&
         (steady->tau == goal || fail_to_find(p, goal));
}

/* Leaves in `left` the state at the centre of an oscillation. It lies on the
 * branch from unburnt feed at a very short tau, or else on the burning one. The
 * first may instead be gas that has no radicals at all, far outside the cycle.
 */
static bool find_centre(kf_path *p, double goal) {
  const double *feed = p->steady->feed;
  memcpy(p->left.y, feed, p->size * sizeof *feed);
  p->left.tau = fmax(1e-6 * goal, 1e-15);
  if (!follow_branch(p, &p->left, goal, false))
    return false;
  if (p->left.tau == goal && distance(p, feed, p->left.y) > 0.5 * p->nearest)
    return true;
  return kf_light(p, goal) && follow_branch(p, &p->left, goal, false) &&
         (p->left.tau == goal || fail_to_find(p, goal));
}

/* An oscillation may only have been slow to die out, or may go on round a
 * centre that is itself stable. */
bool kf_settle_from_feed(kf_path *p, double goal) {
  bool stable = false;
  memcpy(p->here.y, p->steady->feed, p->size * sizeof *p->here.y);
  p->oscillates = false;
  if (!relax(p, goal, FROM_FEED))
    return false;
  if (!p->oscillates)
    return true;
  const bool persists = p->persists;
  if (!find_centre(p, goal))
    return false;
  copy_point(p, p->left, &p->here);
  const bool done = try_newton(p, &p->here, goal, true, &stable);
  p->oscillates = persists || !stable;
  return done;
}
