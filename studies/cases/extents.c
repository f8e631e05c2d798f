/* The net rates are summed over the steps of a tight integration.
 *
 * That alone fails for a fast reaction that stays near equilibrium for long.
 * Its net rate is a tiny difference, so even round-off in the state swamps it,
 * and a long step multiplies the result. But that error also upsets the
 * species' balances. So each step finds the shift e in the concentrations that
 * restores them, from
 *
 *   (1 / h - J) e = (moles that the rates make - moles that appeared) / h
 *
 * and adds the change that e makes in each rate. This is one Newton iteration
 * of an implicit method for the extents. */
#include "studies/cases/extents.h"

#include "support/text.h"

#include <math.h>
#include <string.h>

static const double atol_of_sums = 1e-17; /* a mole fraction */

/* Its moles and rates are per kg. */
typedef struct instant {
  double t, density;
  double *moles;
  double *rates; /* of each reaction, then of each species' moles */
} instant;

typedef struct integrals {
  const kf_case *c;
  const kf_stop *stop;
  kf_extents *found;
  kf_reactor *reactor;
  int reactions, species;
  double trace;      /* a concentration that the solver does not resolve */
  double flow;       /* 1 / residence time, or 0 */
  instant recent[3]; /* the latest first */
  int seen;
  double *first_moles, first_density;
  double *restored;    /* what the shifts have added to each species */
  double *variation;   /* the sum of each species' rises and falls */
  double *step;        /* the latest step's integrals, laid out as rates are */
  double *unexplained; /* each species' change, less the sum of its rate */
  double *shifted, *shifted_rates;
  bool failed;
} integrals;

/* The species' rates are summed from the reactions' own, so that both have the
 * same round-off. */
static void find_rates(integrals *in, const double *y, double density,
                       double *rates) {
  double *production = rates + in->reactions;
  in->failed |= kf_reactor_rates(in->reactor, y, NULL, rates, NULL) != KF_OK;
  for (int s = 0; s < in->species; s++)
    production[s] = in->flow * (in->first_moles[s] - y[1 + s] / density);
  for (int r = 0; r < in->reactions; r++) {
    const kf_extent *e = &in->found->items[r];
    rates[r] /= density;
    for (int i = 0; i < e->changes.count; i++)
      production[e->changes.items[i].species] +=
          e->changes.items[i].moles * rates[r];
  }
}

static void take_state(integrals *in, double t, const double *y) {
  instant now = in->recent[2];
  now.t = t;
  now.density = kf_density_of(in->c->model, y);
  for (int s = 0; s < in->species; s++)
    now.moles[s] = y[1 + s] / now.density;
  if (!in->seen++) {
    in->first_density = now.density;
    memcpy(in->first_moles, now.moles, (size_t)in->species * sizeof *y);
  }
  find_rates(in, y, now.density, now.rates);
  in->recent[2] = in->recent[1];
  in->recent[1] = in->recent[0];
  in->recent[0] = now;
}

/* Integrates the parabola through the last three rates over the last step. A
 * much shorter step before it would magnify noise, so then this is the
 * trapezoidal rule. */
static void sum_rates(integrals *in) {
  const instant *at = in->recent;
  const double h = at[0].t - at[1].t;
  const double ratio = in->seen > 2 ? h / (at[1].t - at[2].t) : HUGE_VAL;
  const double oldest = ratio < 4 ? -ratio * ratio / (6 * (1 + ratio)) : 0;
  const double latest = 0.5 + oldest / ratio;
  for (int i = 0; i < in->reactions + in->species; i++)
    in->step[i] =
        h * (latest * at[0].rates[i] + (1 - latest - oldest) * at[1].rates[i] +
             oldest * at[2].rates[i]);
}

static double excess_of(const integrals *in, int s) {
  return in->step[in->reactions + s] -
         (in->recent[0].moles[s] - in->recent[1].moles[s]);
}

/* The shift may be as small as round-off. So it is magnified, as far as the
 * rates stay linear in it. */
static double gain_for(const integrals *in, const double *y) {
  double largest = 1e-30;
  for (int i = 1; i <= in->species; i++)
    largest =
        fmax(largest, fabs(in->shifted[i]) / (fabs(y[i]) + 1e7 * in->trace));
  return fmax(1e-7 / largest, 1);
}

/* If the matrix is singular, the step stays as it is, and the imbalance shows
 * any harm. */
static void restore_balances(integrals *in, const double *y) {
  const instant *now = in->recent;
  const double h = now->t - in->recent[1].t;
  in->shifted[0] = 0;
  for (int s = 0; s < in->species; s++)
    in->shifted[1 + s] = excess_of(in, s) * now->density / h;
  if (kf_reactor_factor(in->reactor, y, 1 / h + in->flow) != KF_OK ||
      kf_reactor_solve(in->reactor, in->shifted) != KF_OK)
    return;
  const double gain = gain_for(in, y);
  for (int i = 0; i <= in->species; i++)
    in->shifted[i] = y[i] + gain * in->shifted[i];
  find_rates(in, in->shifted, now->density, in->shifted_rates);
  for (int i = 0; i < in->reactions + in->species; i++)
    in->shifted_rates[i] = h * (in->shifted_rates[i] - now->rates[i]) / gain;
  for (int i = 0; i < in->reactions + in->species; i++)
    in->step[i] += in->shifted_rates[i];
  for (int s = 0; s < in->species; s++)
    in->restored[s] += in->shifted_rates[in->reactions + s];
}

static double fuel_consumed(const integrals *in, const instant *at) {
  double first = 0;
  double left = 0;
  for (int i = 0; i < in->stop->fuels.count; i++) {
    first += in->first_moles[in->stop->fuels.items[i]];
    left += at->moles[in->stop->fuels.items[i]];
  }
  return first > 0 ? 1 - left / first : 0;
}

/* Of the step that passes the stop, only the part before it counts. */
static void add_step(integrals *in) {
  const instant *at = in->recent;
  const double before = fuel_consumed(in, &at[1]);
  const double after = fuel_consumed(in, &at[0]);
  const double wanted = in->stop->consumed;
  kf_extents *found = in->found;
  found->stopped = wanted > 0 && after >= wanted;
  const double part = found->stopped ? (wanted - before) / (after - before) : 1;
  for (int r = 0; r < in->reactions; r++)
    found->items[r].amount += part * in->step[r] * in->first_density;
  for (int s = 0; s < in->species; s++) {
    in->unexplained[s] -= part * excess_of(in, s);
    in->variation[s] += part * fabs(at[0].moles[s] - at[1].moles[s]);
  }
  found->end = found->stopped ? at[1].t + part * (at[0].t - at[1].t) : at[0].t;
  found->consumed = before + part * (after - before);
}

static void observe(void *data, double t, const double *y) {
  integrals *in = data;
  if (in->found->progress)
    in->found->progress(in->found->data, t, y);
  if (in->found->stopped || (in->seen && t <= in->recent[0].t))
    return;
  take_state(in, t, y);
  if (in->seen == 1)
    return;
  sum_rates(in);
  restore_balances(in, y);
  add_step(in);
}

static int has_stopped(void *found) {
  return ((const kf_extents *)found)->stopped;
}

static void make_room(kf_arena *arena, integrals *in) {
  const int size = in->reactions + in->species;
  for (int i = 0; i < KF_COUNT(in->recent); i++)
    in->recent[i] = (instant){.moles = KF_NEW(arena, double, in->species),
                              .rates = KF_NEW(arena, double, size)};
  in->first_moles = KF_NEW(arena, double, in->species);
  in->restored = KF_NEW(arena, double, in->species);
  in->variation = KF_NEW(arena, double, in->species);
  in->step = KF_NEW(arena, double, size);
  in->unexplained = KF_NEW(arena, double, in->species);
  in->shifted = KF_NEW(arena, double, in->species + 1);
  in->shifted_rates = KF_NEW(arena, double, size);
}

/* Rodas4's steps are short enough for the parabolas, and radau7's are not. */
static bool make_tight_solver(kf_arena *arena, const kf_case *c,
                              kf_solver **solver, kf_error *error) {
  const char *const settings[] = {
      "solver.type=rodas4", "solver.rtol=1e-8",
      kf_formatted(arena, "solver.atol=%g", atol_of_sums),
      "solver.max-steps=2000000", NULL};
  kf_node *root = NULL;
  return kf_read_settings(arena, NULL, settings, &root, error) &&
         kf_make_solver(arena, NULL, root, c->model, c->kind, solver, error);
}

static bool integrate(kf_arena *arena, const kf_case *c, kf_solver *solver,
                      const kf_run *run, kf_error *error) {
  double *y = KF_NEW(arena, double, c->species.count + 1);
  kf_state_at_point(c, 0, y);
  const kf_status status = kf_solver_integrate(solver, y, run, error);
  return status == KF_OK || status == KF_INTERRUPTED ||
         kf_fail(error, error->status, "integrating the reactions' rates: %s",
                 error->message);
}

/* A species on both sides counts once, or not at all. */
static void list_changes(kf_arena *arena, const kf_case *c, double *net,
                         kf_extent *extent) {
  double moles = 0;
  int s = 0;
  for (int i = 0;
       (s = kf_mechanism_term(c->mechanism, extent->reaction, i, &moles)) >= 0;
       i++)
    net[s] += moles;
  for (int i = 0;
       (s = kf_mechanism_term(c->mechanism, extent->reaction, i, &moles)) >= 0;
       i++) {
    if (net[s] != 0)
      KF_APPEND(arena, extent->changes, (kf_change){s, net[s]});
    net[s] = 0;
  }
}

static void list_reactions(kf_arena *arena, const integrals *in) {
  kf_extents *found = in->found;
  double *net = KF_NEW(arena, double, in->species);
  found->items = KF_NEW(arena, kf_extent, in->reactions);
  found->count = in->reactions;
  for (int r = 0; r < in->reactions; r++) {
    found->items[r].reaction = r;
    list_changes(arena, in->c, net, &found->items[r]);
  }
}

static void join_reverses(const kf_mechanism *mechanism, kf_extents *found) {
  int kept = 0;
  for (int r = 0; r < found->count; r++)
    if (kf_mechanism_is_reverse(mechanism, r))
      found->items[kept - 1].amount -= found->items[r].amount;
    else
      found->items[kept++] = found->items[r];
  found->count = kept;
}

/* Round-off also drives flows round cycles of reactions, which no balance
 * shows. They are about a twentieth of what the shifts restore. */
static void estimate_error(kf_arena *arena, const integrals *in) {
  kf_extents *found = in->found;
  double *turnover = KF_NEW(arena, double, in->species);
  for (const kf_extent *e = found->items; e < found->items + found->count; e++)
    for (int i = 0; i < e->changes.count; i++)
      turnover[e->changes.items[i].species] +=
          fabs(e->changes.items[i].moles * e->amount);
  for (int s = 0; s < in->species; s++) {
    const double scale =
        fmax(turnover[s] / in->first_density, in->variation[s]) +
        1e-6 * in->first_moles[s] + 1e6 * in->trace / in->first_density;
    const double error =
        (fabs(in->unexplained[s]) + 0.05 * fabs(in->restored[s])) / scale;
    if (error > found->error) {
      found->error = error;
      found->worst_species = s;
    }
  }
}

static double trace_of(const kf_case *c) {
  double total = 0;
  for (int s = 0; s < c->species.count; s++)
    total += c->y[1 + s];
  return atol_of_sums * total;
}

/* The delay is found again, since amounts change fast at ignition, and the
 * case's own solver may be too rough to place it. */
bool kf_find_extents(kf_arena *arena, const kf_case *c, const kf_stop *stop,
                     kf_extents *extents, kf_error *error) {
  integrals in = {.c = c,
                  .stop = stop,
                  .found = extents,
                  .reactions = kf_model_reaction_count(c->model),
                  .species = c->species.count,
                  .trace = trace_of(c),
                  .flow = c->run.feed ? 1 / c->run.residence_time : 0};
  kf_solver *solver = NULL;
  double delay = -1;
  kf_run run = c->run;
  run.samples = 0;
  run.delay = &delay;
  if (!make_tight_solver(arena, c, &solver, error) ||
      !kf_make_reactor(arena, c->model, KF_ISOTHERMAL, &in.reactor, error) ||
      (stop->at_ignition && !integrate(arena, c, solver, &run, error)))
    return false;
  if (stop->at_ignition && delay <= 0)
    return true;
  make_room(arena, &in);
  list_reactions(arena, &in);
  kf_reactor_set_trace(in.reactor, in.trace);
  run.end = stop->at_ignition ? delay : run.end;
  kf_solver_set_interrupt(solver, has_stopped, extents);
  run.observe = observe;
  run.data = &in;
  if (!integrate(arena, c, solver, &run, error))
    return false;
  if (in.failed)
    return kf_fail(error, KF_SOLVE_FAILED, "a reaction's rate is not finite");
  extents->stopped |= stop->consumed == 0;
  join_reverses(c->mechanism, extents);
  estimate_error(arena, &in);
  return true;
}
