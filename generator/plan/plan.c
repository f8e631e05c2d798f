#include "generator/plan/plan.h"

#include "generator/plan/families.h"

#include <string.h>

static bool is_plain(const kf_amounts *side) {
  return kf_all_whole(side) && kf_total_amount(side) <= KF_MOST_MOLECULES;
}

static int term_count(const kf_amounts *side) {
  return is_plain(side) ? (int)kf_total_amount(side) : side->count;
}

/* For a reaction with orders of its own. One of order 0 is no factor. */
static kf_amounts factors_of(kf_arena *arena, const kf_reaction *r) {
  kf_amounts factors = {0};
  for (int i = 0; r->orders.count && i < r->reactants.count; i++)
    if (!kf_find_amount(&r->orders, r->reactants.items[i].index))
      KF_APPEND(arena, factors, r->reactants.items[i]);
  for (int i = 0; i < r->orders.count; i++)
    if (r->orders.items[i].value != 0)
      KF_APPEND(arena, factors, r->orders.items[i]);
  return factors;
}

static kf_shape shape_of(const kf_reaction *r) {
  return (kf_shape){term_count(&r->reactants),
                    term_count(&r->products),
                    is_plain(&r->reactants),
                    is_plain(&r->products),
                    r->reversible,
                    .has_orders = r->orders.count > 0};
}

/* KF_CLASSES stands for no class. */
static int class_of(kf_shape shape) {
  return shape.plain_reactants && shape.plain_products && !shape.has_orders
             ? KF_CLASS(shape.reactants, shape.products, shape.reversible)
             : KF_CLASSES;
}

/* The terms drive the reaction from one side to the other. */
static void add_terms(kf_arena *arena, kf_plan *plan, const kf_amounts *side,
                      bool plain, const kf_amounts *from,
                      const kf_amounts *to) {
  for (int i = 0; i < side->count; i++) {
    const kf_amount amount = side->items[i];
    for (int copies = plain ? (int)amount.value : 1; copies > 0; copies--) {
      KF_APPEND(arena, plan->term_species, KF_OFFSET_UNIT * amount.index);
      KF_APPEND(arena, plan->term_coefficients, plain ? 1 : amount.value);
      KF_APPEND(arena, plan->term_is_consumed,
                kf_amount_of(from, amount.index) >
                    kf_amount_of(to, amount.index));
    }
  }
}

/* A copy of the side in which the species `lead`, if any, comes first. */
static kf_amounts led_by(kf_arena *arena, const kf_amounts *side, int lead) {
  kf_amounts copy = {0};
  for (int i = 0; i < side->count; i++) {
    KF_APPEND(arena, copy, side->items[i]);
    if (side->items[i].index == lead) {
      copy.items[i] = copy.items[0];
      copy.items[0] = side->items[i];
    }
  }
  return copy;
}

static bool any_order_below_one(const kf_amounts *factors) {
  for (int i = 0; i < factors->count; i++)
    if (factors->items[i].value < 1)
      return true;
  return false;
}

static void add_reaction_row(kf_arena *arena, kf_plan *plan,
                             const kf_reaction *r, kf_member member) {
  const int number = member.number;
  const kf_amounts reactants =
      led_by(arena, &r->reactants, member.leads.reactant);
  const kf_amounts products = led_by(arena, &r->products, member.leads.product);
  const int first = plan->term_species.count;
  const kf_amounts factors = factors_of(arena, r);
  kf_shape shape = shape_of(r);
  shape.factors = factors.count;
  plan->row_of_reaction.items[number] = plan->reactions.count;
  KF_APPEND(arena, plan->reactions,
            (kf_reaction_row){.term = first, .number = number});
  KF_APPEND(arena, plan->shapes, shape);
  KF_APPEND(arena, plan->family_sizes, member.family_size);
  add_terms(arena, plan, &reactants, shape.plain_reactants, &r->reactants,
            &r->products);
  add_terms(arena, plan, &products, shape.plain_products, &r->products,
            &r->reactants);
  add_terms(arena, plan, &factors, false, &r->reactants, &r->products);
  plan->tables.mixture.has_order_below_one |=
      any_order_below_one(shape.has_orders ? &factors : &r->reactants) ||
      (r->reversible && any_order_below_one(&r->products));
  if (plan->tables.most_terms < plan->term_species.count - first)
    plan->tables.most_terms = plan->term_species.count - first;
}

static void plan_reaction_rows(kf_arena *arena, const kf_chemistry *chemistry,
                               kf_plan *plan) {
  const kf_reaction *reactions = chemistry->reactions.items;
  int *classes = KF_NEW(arena, int, chemistry->reactions.count);
  for (int i = 0; i < chemistry->reactions.count; i++) {
    classes[i] = class_of(shape_of(&reactions[i]));
    KF_APPEND(arena, plan->row_of_reaction, 0);
  }
  for (int group = 0; group <= KF_CLASSES; group++) {
    plan->class_starts[group] = plan->reactions.count;
    kf_members members = {0};
    for (int i = 0; i < chemistry->reactions.count; i++)
      if (classes[i] == group)
        KF_APPEND(arena, members, (kf_member){i, {-1, -1}, 1});
    if (group < KF_CLASSES)
      kf_form_families(arena, reactions, members);
    for (int i = 0; i < members.count; i++)
      add_reaction_row(arena, plan, &reactions[members.items[i].number],
                       members.items[i]);
  }
}

static void plan_elements(kf_arena *arena, const kf_chemistry *chemistry,
                          kf_plan *plan) {
  for (int e = 0; e < chemistry->elements.count; e++) {
    bool conserved = true;
    for (int r = 0; conserved && r < chemistry->reactions.count; r++)
      conserved = kf_balances(chemistry, &chemistry->reactions.items[r], e);
    plan->tables.mixture.element_count += conserved;
    for (int i = 0; conserved && i < chemistry->species.count; i++)
      KF_APPEND(arena, plan->atoms,
                kf_amount_of(&chemistry->species.items[i].atoms, e));
  }
}

static void plan_reduced_range(kf_arena *arena, const kf_chemistry *chemistry,
                               kf_plan *plan) {
  kf_mixture *m = &plan->tables.mixture;
  for (int i = 0; i < chemistry->species.count; i++)
    KF_APPEND(arena, plan->oxygen, kf_oxygen_of(chemistry, i).needed);
  for (int i = 0; i < chemistry->species.count; i++)
    KF_APPEND(arena, plan->oxygen, kf_oxygen_of(chemistry, i).held);
  if (!chemistry->reduction)
    return;
  const kf_gas_ranges *states = &chemistry->reduction->states;
  m->reduced_T = (kf_interval){states->T[0], states->T[1]};
  m->reduced_P = (kf_interval){states->P[0], states->P[1]};
  m->reduced_phi = (kf_interval){states->phi[0], states->phi[1]};
}

static void point_tables_at_lists(kf_plan *plan) {
  kf_tables *t = &plan->tables;
  t->species_count = plan->molar_masses.count;
  t->reaction_count = plan->reactions.count;
  t->exponent_count = plan->exponents.count;
  t->dependent_count = plan->dependents.count;
  t->third_body_count = plan->third_bodies.count;
  t->plain_count = plan->class_starts[KF_CLASSES];
  t->molar_masses = plan->molar_masses.items;
  t->mixture.species_count = t->species_count;
  t->mixture.molar_masses = t->molar_masses;
  t->mixture.atoms = plan->atoms.items;
  t->mixture.oxygen = plan->oxygen.items;
  t->thermo = plan->thermo.items;
  t->thermo_columns = plan->thermo_columns.items;
  t->range_count = plan->ranges.count;
  t->range_starts = plan->range_starts.items;
  t->ranges = plan->ranges.items;
  t->folded = plan->folded.items;
  t->third_bodies = plan->third_bodies.items;
  t->colliders = plan->colliders.items;
  t->dependents = plan->dependents.items;
  t->falloffs = plan->falloffs.items;
  t->plogs = plan->plogs.items;
  t->plog_nodes = plan->plog_nodes.items;
  t->plog_terms = plan->plog_terms.items;
  t->chebyshev_rates = plan->chebyshev_rates.items;
  t->chebyshev_terms = plan->chebyshev_terms.items;
  t->barriers = plan->barriers.items;
  t->partners = plan->partners.items;
  t->partner_count = plan->partners.count;
  t->first_burke = plan->law_starts[KF_LINEAR_BURKE];
  t->reactions = plan->reactions.items;
  t->row_of_reaction = plan->row_of_reaction.items;
  t->family_sizes = plan->family_sizes.items;
  t->shapes = plan->shapes.items;
  t->term_species = plan->term_species.items;
  t->term_coefficients = plan->term_coefficients.items;
  t->term_is_consumed = plan->term_is_consumed.items;
  t->law_starts = plan->law_starts;
  t->class_starts = plan->class_starts;
}

kf_plan *kf_make_plan(kf_arena *arena, const kf_chemistry *chemistry,
                      bool folds) {
  kf_plan *plan = KF_NEW(arena, kf_plan, 1);
  plan->folds = folds;
  plan->tables.log_volume_per_kelvin =
      log(KF_R / chemistry->reference_pressure);
  for (int i = 0; i < chemistry->species.count; i++)
    KF_APPEND(arena, plan->molar_masses,
              chemistry->species.items[i].molar_mass);
  plan_elements(arena, chemistry, plan);
  plan_reduced_range(arena, chemistry, plan);
  double range[2];
  kf_fitted_range(chemistry, range);
  plan->tables.mixture.T_low = range[0];
  plan->tables.mixture.T_high = range[1];
  kf_plan_thermo(arena, chemistry, plan);
  plan_reaction_rows(arena, chemistry, plan);
  kf_plan_rates(arena, chemistry, plan);
  point_tables_at_lists(plan);
  kf_plan_safe_temperatures(arena, plan);
  kf_plan_jacobian(arena, plan);
  kf_plan_elimination(arena, plan);
  return plan;
}

kf_plan *kf_fold_plan(kf_arena *arena, const kf_chemistry *chemistry,
                      const kf_plan *plan) {
  kf_plan *folded = KF_NEW(arena, kf_plan, 1);
  *folded = (kf_plan){plan->tables,
                      .folds = true,
                      .molar_masses = plan->molar_masses,
                      .atoms = plan->atoms,
                      .oxygen = plan->oxygen,
                      .thermo = plan->thermo,
                      .shapes = plan->shapes,
                      .term_species = plan->term_species,
                      .term_is_consumed = plan->term_is_consumed,
                      .term_coefficients = plan->term_coefficients,
                      .row_of_reaction = plan->row_of_reaction,
                      .family_sizes = plan->family_sizes,
                      .entries = plan->entries,
                      .transport_fault = "this plan is for the rates alone"};
  memcpy(folded->class_starts, plan->class_starts, sizeof plan->class_starts);
  for (int i = 0; i < plan->reactions.count; i++)
    KF_APPEND(arena, folded->reactions, plan->reactions.items[i]);
  kf_plan_rates(arena, chemistry, folded);
  for (int d = 0; d < plan->dependents.count; d++)
    folded->dependents.items[d].entry = plan->dependents.items[d].entry;
  point_tables_at_lists(folded);
  folded->tables.T_least = 0;
  kf_plan_safe_temperatures(arena, folded);
  return folded;
}
