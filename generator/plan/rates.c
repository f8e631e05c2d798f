/* Gives each reaction its slot, sharing exponentials and third bodies. */
#include "generator/plan/plan.h"

typedef struct planner {
  kf_arena *arena;
  kf_plan *plan;
  kf_dictionary exponents, third_bodies;
  kf_exponent folded; /* what is taken out of the reaction at hand */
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

/* What is folded out of a reaction: its fit, or its high-pressure limit. */
static kf_exponent leading_exponent(const kf_reaction *r) {
  if (r->law == KF_PLOG)
    return (kf_exponent){0, 0, 0, 0};
  return (kf_exponent){log_magnitude(r->rate.A), r->rate.b, r->rate.Ta, 0};
}

/* The logarithm of a fit's magnitude, less what is folded out of it. */
static kf_exponent remainder_of(const planner *p, kf_fit fit) {
  if (fit.A == 0)
    return (kf_exponent){0, 0, 0, 0};
  return (kf_exponent){log_magnitude(fit.A) - p->folded.a, fit.b - p->folded.b,
                       fit.Ta - p->folded.Ta, 0};
}

/* A rate coefficient, or one of its limits. */
static kf_scaled scaled_rate(planner *p, kf_fit fit) {
  return p->plan->folds ? scaled(p, sign_of(fit.A), remainder_of(p, fit))
                        : scaled_fit(p, fit);
}

/* A exp(-T / scale). A scale of 0 drops the term. */
static kf_scaled decay(planner *p, double A, double scale) {
  return fabs(scale) < KF_TINY || A == 0
             ? (kf_scaled){0, 0}
             : scaled(p, A, (kf_exponent){0, 0, 0, -1 / scale});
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

static int add_falloff(planner *p, const kf_reaction *r) {
  const double *x = r->blend;
  kf_falloff row = {0};
  row.low = scaled_rate(p, r->low);
  row.high = scaled_rate(p, r->rate);
  if (r->law == KF_TROE) {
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

static int add_plog(planner *p, const kf_reaction *r) {
  kf_plan *plan = p->plan;
  const int first = plan->plog_nodes.count;
  kf_plog_node node = {0, plan->plog_terms.count, 0};
  for (int i = 0; i < r->plog.count; i++) {
    const kf_fit fit = r->plog.items[i].fit;
    const double log_A = fit.A == 0 ? -1e4 : log_magnitude(fit.A);
    KF_APPEND(p->arena, plan->plog_terms,
              (kf_plog_term){sign_of(fit.A), log_A, fit.b, fit.Ta});
    node.log_P = log(r->plog.items[i].P);
    node.count++;
    if (i + 1 < r->plog.count && log(r->plog.items[i + 1].P) == node.log_P)
      continue;
    KF_APPEND(p->arena, plan->plog_nodes, node);
    node = (kf_plog_node){0, plan->plog_terms.count, 0};
  }
  /* The kernel interpolates, so a lone node gets a twin. */
  if (plan->plog_nodes.count == first + 1) {
    node = plan->plog_nodes.items[first];
    node.log_P += 1;
    KF_APPEND(p->arena, plan->plog_nodes, node);
  }
  KF_APPEND(p->arena, plan->plogs,
            (kf_plog){first, plan->plog_nodes.count - first});
  return plan->plogs.count - 1;
}

static void add_dependent(planner *p, const kf_reaction *r, int step) {
  kf_dependent dependent = {.reaction = step,
                            .third_body = third_body_of(p, r)};
  p->plan->steps.items[step].A = 1;
  if (r->law == KF_THREE_BODY) {
    const kf_scaled rate = scaled_rate(p, r->rate);
    p->plan->steps.items[step].A = rate.A;
    dependent.row = rate.slot;
  } else {
    dependent.row = r->law == KF_PLOG ? add_plog(p, r) : add_falloff(p, r);
  }
  KF_APPEND(p->arena, p->plan->dependents, dependent);
}

void kf_plan_rates(kf_arena *arena, const kf_chemistry *chemistry,
                   kf_plan *plan) {
  planner p = {arena, plan, {.arena = arena}, {.arena = arena}, {0, 0, 0, 0}};
  scaled(&p, 1, p.folded);
  KF_APPEND(arena, plan->third_bodies, (kf_third_body){0, 0, 0});

  for (int i = 0; plan->folds && i < plan->steps.count; i++)
    KF_APPEND(arena, plan->folded,
              leading_exponent(
                  &chemistry->reactions.items[plan->steps.items[i].number]));

  for (int law = 0; law <= KF_ARRHENIUS; law++) {
    plan->law_starts[law] = plan->dependents.count;
    for (int i = 0; i < plan->steps.count; i++) {
      kf_step *step = &plan->steps.items[i];
      const kf_reaction *r = &chemistry->reactions.items[step->number];
      if ((int)r->law != law)
        continue;
      if (plan->folds)
        p.folded = plan->folded.items[i];
      if (law != KF_ARRHENIUS) {
        add_dependent(&p, r, i);
        continue;
      }
      const kf_scaled rate = scaled_rate(&p, r->rate);
      step->A = rate.A;
      step->slot = rate.slot;
    }
  }
  for (int d = 0; d < plan->dependents.count; d++)
    plan->steps.items[plan->dependents.items[d].reaction].slot =
        plan->exponents.count + d;
}
