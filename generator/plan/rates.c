/* Assigns each reaction the slot of its rate coefficient (see kf_tables).
 * Reactions share identical exponentials and third bodies. */
#include "generator/plan/plan.h"

typedef struct planner {
  kf_arena *arena;
  kf_plan *plan;
  kf_dictionary exponents, third_bodies;
  bool folds;
  kf_exponent
      folded; /* if `folds`, the factor divided out of the current rate */
} planner;

static kf_scaled scaled(planner *p, double A, kf_exponent exponent) {
  /* Adding zero turns -0 into 0, whose bytes differ. */
  exponent = (kf_exponent){exponent.a + 0.0, exponent.b + 0.0,
                           exponent.Ta + 0.0, exponent.c + 0.0};
  int *slot = kf_enter(&p->exponents, &exponent, sizeof exponent);
  if (*slot < 0) {
    *slot = p->plan->exponents.count;
    KF_APPEND(p->arena, p->plan->exponents, exponent);
  }
  return (kf_scaled){A, *slot};
}

static kf_scaled scaled_fit(planner *p, kf_fit fit) {
  return scaled(p, fit.A, (kf_exponent){0, fit.b, fit.Ta, 0});
}

static double log_magnitude(double A) { return A == 0 ? 0 : log(fabs(A)); }

static double sign_of(double A) { return (A > 0) - (A < 0); }

/* The factor that is "folded", or kept as a logarithm outside the slot: the
 * reaction's Arrhenius fit, or its high-pressure limit. */
static kf_exponent leading_exponent(const kf_rate_law *rate) {
  if (kf_is_table(rate->law) || rate->law == KF_BLOWERS_MASEL)
    return (kf_exponent){0, 0, 0, 0};
  return (kf_exponent){log_magnitude(rate->fit.A), rate->fit.b, rate->fit.Ta,
                       0};
}

/* The logarithm of a fit's magnitude, minus that of the folded factor. */
static kf_exponent remainder_of(const planner *p, kf_fit fit) {
  if (fit.A == 0)
    return (kf_exponent){0, 0, 0, 0};
  return (kf_exponent){log_magnitude(fit.A) - p->folded.a, fit.b - p->folded.b,
                       fit.Ta - p->folded.Ta, 0};
}

/* A rate coefficient, or one of its limits. */
static kf_scaled scaled_rate(planner *p, kf_fit fit) {
  return p->folds ? scaled(p, sign_of(fit.A), remainder_of(p, fit))
                  : scaled_fit(p, fit);
}

/* A exp(-T / scale). A scale of 0 drops the term. Files also switch a term off
 * or on with scales such as 1e-30 and 1e30, which need no exponential. */
static kf_scaled decay(planner *p, double A, double scale) {
  if (A == 0 || (scale > -KF_TINY && scale < 1e-3))
    return (kf_scaled){0, 0};
  return scaled(p, A,
                (kf_exponent){0, 0, 0, fabs(scale) > 1e22 ? 0 : -1 / scale});
}

static int third_body_of(planner *p, const kf_reaction *r) {
  if (!r->has_third_body)
    return 0;
  kf_plan *plan = p->plan;
  kf_third_body body = {r->default_efficiency, plan->colliders.count, 0};
  KF_LIST(double) key = {0};
  KF_APPEND(p->arena, key, body.efficiency);
  for (int i = 0; i < r->efficiencies.count; i++) {
    const kf_amount listed = r->efficiencies.items[i];
    const double excess = listed.value - body.efficiency;
    if (excess == 0)
      continue;
    KF_APPEND(p->arena, plan->colliders, (kf_collider){excess, listed.index});
    KF_APPEND(p->arena, key, listed.index);
    KF_APPEND(p->arena, key, excess);
    body.count++;
  }
  int *index =
      kf_enter(&p->third_bodies, key.items, (size_t)key.count * sizeof(double));
  if (*index >= 0) {
    plan->colliders.count = body.first;
    return *index;
  }
  *index = plan->third_bodies.count;
  KF_APPEND(p->arena, plan->third_bodies, body);
  return *index;
}

static int add_falloff(planner *p, const kf_rate_law *r) {
  const double *x = r->blend;
  kf_falloff row = {.activated = r->activated};
  row.low = scaled_rate(p, r->low);
  row.high = scaled_rate(p, r->fit);
  if (r->tsang) {
    row.blend[0] = (kf_scaled){x[0], 0};
    row.blend[1] = scaled_fit(p, (kf_fit){x[1], 1, 0});
  } else if (r->law == KF_TROE) {
    row.blend[0] = decay(p, 1 - x[0], x[1]);
    row.blend[1] = decay(p, x[0], x[2]);
    row.blend[2] = scaled_fit(p, (kf_fit){x[3] != 0, 0, x[3]});
  } else if (r->law == KF_SRI) {
    row.blend[0] = scaled_fit(p, (kf_fit){x[0], 0, x[1]});
    row.blend[1] = decay(p, 1, x[2]);
    row.blend[2] = scaled_fit(p, (kf_fit){x[3], x[4], 0});
  }
  KF_APPEND(p->arena, p->plan->falloffs, row);
  return p->plan->falloffs.count - 1;
}

/* The kernel ignores the sign of a term that is alone at its pressure. So a
 * term that is zero, or alone and negative, gets a logarithm below
 * KF_PLOG_FLOOR at every temperature. */
static kf_plog_term plog_term(kf_fit fit, bool alone) {
  if (fit.A == 0 || (alone && fit.A < 0))
    return (kf_plog_term){0, -1e4, 0, 0};
  return (kf_plog_term){sign_of(fit.A), log_magnitude(fit.A), fit.b, fit.Ta};
}

/* The table holds the rate times `sign`. */
static int add_plog(planner *p, const kf_rate_law *r, double sign) {
  kf_plan *plan = p->plan;
  const int first = plan->plog_nodes.count;
  kf_plog_node node = {.first = plan->plog_terms.count};
  for (int i = 0; i < r->plog.count; i++) {
    node.log_P = log(r->plog.items[i].P);
    node.count++;
    const bool goes_on =
        i + 1 < r->plog.count && log(r->plog.items[i + 1].P) == node.log_P;
    kf_fit fit = r->plog.items[i].fit;
    fit.A *= sign;
    KF_APPEND(p->arena, plan->plog_terms,
              plog_term(fit, node.count == 1 && !goes_on));
    if (goes_on)
      continue;
    KF_APPEND(p->arena, plan->plog_nodes, node);
    node = (kf_plog_node){.first = plan->plog_terms.count};
  }
  /* The kernel needs two pressures to interpolate, so a single one is
   * repeated. */
  if (plan->plog_nodes.count == first + 1) {
    node = plan->plog_nodes.items[first];
    node.log_P += 1;
    KF_APPEND(p->arena, plan->plog_nodes, node);
  }
  kf_plog_node *nodes = plan->plog_nodes.items;
  for (int i = first; i + 1 < plan->plog_nodes.count; i++)
    nodes[i].inverse_span = 1 / (nodes[i + 1].log_P - nodes[i].log_P);
  KF_APPEND(p->arena, plan->plogs,
            (kf_plog){first, plan->plog_nodes.count - first});
  return plan->plogs.count - 1;
}

static int add_chebyshev_rate(planner *p, const kf_chebyshev_fit *fit) {
  kf_plan *plan = p->plan;
  const double x[] = {1 / fit->T[0], 1 / fit->T[1]};
  const double y[] = {log(fit->P[0]), log(fit->P[1])};
  KF_APPEND(
      p->arena, plan->chebyshev_rates,
      (kf_chebyshev_rate){2 / (x[1] - x[0]), (x[0] + x[1]) / (x[0] - x[1]),
                          2 / (y[1] - y[0]), (y[0] + y[1]) / (y[0] - y[1]),
                          plan->chebyshev_terms.count,
                          fit->terms.count / fit->columns, fit->columns});
  for (int i = 0; i < fit->terms.count; i++)
    KF_APPEND(p->arena, plan->chebyshev_terms, KF_LN_10 * fit->terms.items[i]);
  return plan->chebyshev_rates.count - 1;
}

static int add_barrier(planner *p, const kf_rate_law *r) {
  KF_APPEND(
      p->arena, p->plan->barriers,
      (kf_barrier){log_magnitude(r->fit.A), r->fit.b, r->fit.Ta, r->bond});
  return p->plan->barriers.count - 1;
}

/* Returns the rate's row in its law's table. */
static int add_row(planner *p, const kf_rate_law *rate) {
  switch (rate->law) {
  case KF_PLOG:
    return add_plog(p, rate, 1);
  case KF_CHEBYSHEV:
    return add_chebyshev_rate(p, &rate->chebyshev);
  case KF_BLOWERS_MASEL:
    return add_barrier(p, rate);
  default:
    return kf_falls_off(rate->law) ? add_falloff(p, rate) : 0;
  }
}

/* Adds a linear-Burke rate's colliders. A collider's falloff rate is folded
 * even in double precision, since the kernel works with ln k. */
static void add_partners(planner *p, const kf_reaction *r,
                         kf_dependent *dependent) {
  kf_plan *plan = p->plan;
  dependent->row = plan->partners.count;
  dependent->third_body = plan->third_bodies.count;
  KF_APPEND(p->arena, plan->third_bodies,
            (kf_third_body){0, plan->colliders.count, r->colliders.count - 1});
  p->folds = true;
  for (int i = 0; i < r->colliders.count; i++) {
    const kf_burke_collider *collider = &r->colliders.items[i];
    p->folded = leading_exponent(&collider->rate);
    kf_partner partner = {scaled_fit(p, collider->efficiency),
                          (int)collider->rate.law, .limit = p->folded};
    partner.row = add_row(p, &collider->rate);
    KF_APPEND(p->arena, plan->partners, partner);
    if (i > 0)
      KF_APPEND(p->arena, plan->colliders, (kf_collider){0, collider->species});
  }
  p->folds = plan->folds;
}

static void add_dependent(planner *p, const kf_reaction *r, int row) {
  double *A = &p->plan->reactions.items[row].A;
  kf_dependent dependent = {.reaction = row, .third_body = third_body_of(p, r)};
  *A = r->rate.law == KF_BLOWERS_MASEL ? sign_of(r->rate.fit.A) : 1;
  if (r->rate.law == KF_THREE_BODY) {
    const kf_scaled rate = scaled_rate(p, r->rate.fit);
    *A = rate.A;
    dependent.row = rate.slot;
  } else if (r->rate.law == KF_LINEAR_BURKE) {
    add_partners(p, r, &dependent);
  } else if (r->duplicate && kf_is_negative_plog(&r->rate)) {
    *A = -1;
    dependent.row = add_plog(p, &r->rate, -1);
  } else {
    dependent.row = add_row(p, &r->rate);
  }
  KF_APPEND(p->arena, p->plan->dependents, dependent);
}

static void transpose_exponents(kf_arena *arena, kf_plan *plan) {
  const int count = plan->exponents.count;
  double *a = KF_NEW(arena, double, count);
  double *b = KF_NEW(arena, double, count);
  double *Ta = KF_NEW(arena, double, count);
  double *c = KF_NEW(arena, double, count);
  bool needs_a = false;
  for (int i = 0; i < count; i++) {
    const kf_exponent x = plan->exponents.items[i];
    a[i] = x.a;
    b[i] = x.b;
    Ta[i] = x.Ta;
    c[i] = x.c;
    needs_a |= x.a != 0;
  }
  plan->tables.exponents = (kf_exponent_columns){needs_a ? a : NULL, b, Ta, c};
}

void kf_plan_rates(kf_arena *arena, const kf_chemistry *chemistry,
                   kf_plan *plan) {
  planner p = {arena,       plan,        {.arena = arena}, {.arena = arena},
               plan->folds, {0, 0, 0, 0}};
  scaled(&p, 1, p.folded);
  KF_APPEND(arena, plan->third_bodies, (kf_third_body){0, 0, 0});

  for (int i = 0; plan->folds && i < plan->reactions.count; i++)
    KF_APPEND(
        arena, plan->folded,
        leading_exponent(
            &chemistry->reactions.items[plan->reactions.items[i].number].rate));

  for (int law = 0; law <= KF_ARRHENIUS; law++) {
    plan->law_starts[law] = plan->dependents.count;
    for (int i = 0; i < plan->reactions.count; i++) {
      kf_reaction_row *row = &plan->reactions.items[i];
      const kf_reaction *r = &chemistry->reactions.items[row->number];
      if ((int)r->rate.law != law)
        continue;
      if (plan->folds)
        p.folded = plan->folded.items[i];
      if (law != KF_ARRHENIUS) {
        add_dependent(&p, r, i);
        continue;
      }
      const kf_scaled rate = scaled_rate(&p, r->rate.fit);
      row->A = rate.A;
      row->slot = rate.slot;
    }
  }
  for (int d = 0; d < plan->dependents.count; d++)
    plan->reactions.items[plan->dependents.items[d].reaction].slot =
        plan->exponents.count + d;
  transpose_exponents(arena, plan);
}
