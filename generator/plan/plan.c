#include "generator/plan/plan.h"

static bool is_plain(const kf_amounts *side) {
  return kf_all_whole(side) && kf_total_amount(side) <= KF_MOST_MOLECULES;
}

static int term_count(const kf_amounts *side) {
  return is_plain(side) ? (int)kf_total_amount(side) : side->count;
}

static kf_shape shape_of(const kf_reaction *r) {
  return (kf_shape){term_count(&r->reactants), term_count(&r->products),
                    is_plain(&r->reactants), is_plain(&r->products),
                    r->reversible};
}

/* KF_CLASSES stands for no class. */
static int class_of(kf_shape shape) {
  return shape.plain_reactants && shape.plain_products
             ? KF_CLASS(shape.reactants, shape.products, shape.reversible)
             : KF_CLASSES;
}

static void add_terms(kf_arena *arena, kf_plan *plan, const kf_amounts *side) {
  const bool plain = is_plain(side);
  for (int i = 0; i < side->count; i++) {
    const kf_amount amount = side->items[i];
    for (int copies = plain ? (int)amount.value : 1; copies > 0; copies--) {
      KF_APPEND(arena, plan->term_species, amount.index);
      KF_APPEND(arena, plan->term_coefficients, plain ? 1 : amount.value);
    }
  }
}

static void plan_steps(kf_arena *arena, const kf_chemistry *chemistry,
                       kf_plan *plan) {
  for (int group = 0; group <= KF_CLASSES; group++) {
    plan->class_starts[group] = plan->steps.count;
    for (int i = 0; i < chemistry->reactions.count; i++) {
      const kf_reaction *r = &chemistry->reactions.items[i];
      const kf_shape shape = shape_of(r);
      if (class_of(shape) != group)
        continue;
      KF_APPEND(arena, plan->steps,
                (kf_step){.term = plan->term_species.count, .number = i});
      KF_APPEND(arena, plan->shapes, shape);
      add_terms(arena, plan, &r->reactants);
      add_terms(arena, plan, &r->products);
      if (plan->tables.most_terms < shape.reactants + shape.products)
        plan->tables.most_terms = shape.reactants + shape.products;
    }
  }
}

static void point_tables_at_lists(kf_plan *plan) {
  kf_tables *t = &plan->tables;
  t->species_count = plan->thermo.count;
  t->reaction_count = plan->steps.count;
  t->exponent_count = plan->exponents.count;
  t->dependent_count = plan->dependents.count;
  t->third_body_count = plan->third_bodies.count;
  t->plain_count = plan->class_starts[KF_CLASSES];
  t->molar_masses = plan->molar_masses.items;
  t->thermo = plan->thermo.items;
  t->exponents = plan->exponents.items;
  t->folded = plan->folded.items;
  t->third_bodies = plan->third_bodies.items;
  t->colliders = plan->colliders.items;
  t->dependents = plan->dependents.items;
  t->falloffs = plan->falloffs.items;
  t->plogs = plan->plogs.items;
  t->plog_nodes = plan->plog_nodes.items;
  t->plog_terms = plan->plog_terms.items;
  t->steps = plan->steps.items;
  t->shapes = plan->shapes.items;
  t->term_species = plan->term_species.items;
  t->term_coefficients = plan->term_coefficients.items;
  t->law_starts = plan->law_starts;
  t->class_starts = plan->class_starts;
}

kf_plan *kf_make_plan(kf_arena *arena, const kf_chemistry *chemistry,
                      bool folds) {
  kf_plan *plan = KF_NEW(arena, kf_plan, 1);
  plan->folds = folds;
  plan->tables.reference_pressure = chemistry->reference_pressure;
  for (int i = 0; i < chemistry->species.count; i++) {
    const kf_species *species = &chemistry->species.items[i];
    KF_APPEND(arena, plan->molar_masses, species->molar_mass);
    KF_APPEND(arena, plan->thermo, species->thermo);
  }
  if (chemistry->refit.order)
    kf_plan_refit(arena, chemistry, plan);
  plan_steps(arena, chemistry, plan);
  kf_plan_rates(arena, chemistry, plan);
  point_tables_at_lists(plan);
  kf_plan_safe_temperatures(arena, plan);
  kf_plan_jacobian(arena, plan);
  kf_plan_elimination(arena, plan);
  return plan;
}
