/* The sparsity pattern of the Jacobian's species block, and the position of
 * each reaction's contributions, in the order that kernels/rates/mass_action.h
 * adds them. */
#include "generator/plan/plan.h"

#include "generator/plan/pattern.h"

typedef struct planner {
  kf_arena *arena;
  kf_plan *plan;
  kf_nonzeros contributions;
} planner;

static int species_of(const kf_plan *plan, int row, int term) {
  return plan->term_species.items[plan->reactions.items[row].term + term] /
         KF_OFFSET_UNIT;
}

static int terms_on_sides(const kf_plan *plan, int row) {
  return plan->shapes.items[row].reactants + plan->shapes.items[row].products;
}

static void add_column(planner *p, int row, int column) {
  for (int i = 0; i < terms_on_sides(p->plan, row); i++)
    KF_APPEND(p->arena, p->contributions,
              (kf_nonzero){species_of(p->plan, row, i), column});
}

static void list_mass_action(planner *p) {
  for (int row = 0; row < p->plan->reactions.count; row++) {
    const kf_shape shape = p->plan->shapes.items[row];
    const int count = terms_on_sides(p->plan, row);
    p->plan->reactions.items[row].entry = p->contributions.count;
    const int first = shape.has_orders ? count : 0;
    const int columns = shape.has_orders   ? shape.factors
                        : shape.reversible ? count
                                           : shape.reactants;
    for (int j = first; j < first + columns; j++)
      add_column(p, row, species_of(p->plan, row, j));
  }
}

static void list_colliders(planner *p, int *depends_on_M) {
  const kf_plan *plan = p->plan;
  for (int d = 0; d < plan->dependents.count; d++) {
    kf_dependent *dependent = &plan->dependents.items[d];
    const kf_third_body body = plan->third_bodies.items[dependent->third_body];
    dependent->entry = p->contributions.count;
    for (int j = body.first; j < body.first + body.count; j++)
      add_column(p, dependent->reaction, plan->colliders.items[j].species);

    for (int i = 0; i < terms_on_sides(plan, dependent->reaction); i++)
      depends_on_M[species_of(plan, dependent->reaction, i)] |=
          body.efficiency != 0 || d >= plan->law_starts[KF_PLOG];
  }
}

static int find_entry(kf_pattern pattern, int row, int column) {
  int low = pattern.starts[row];
  for (int high = pattern.starts[row + 1] - 1; low < high;) {
    const int middle = low + (high - low) / 2;
    if (pattern.columns[middle] < column)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

void kf_plan_jacobian(kf_arena *arena, kf_plan *plan) {
  const int n = plan->tables.species_count;
  planner p = {.arena = arena, .plan = plan};
  int *depends_on_M = KF_NEW(arena, int, n);
  list_mass_action(&p);
  list_colliders(&p, depends_on_M);

  const int count = p.contributions.count;
  for (int i = 0; i < n; i++)
    KF_APPEND(arena, p.contributions, (kf_nonzero){i, i});
  const kf_pattern pattern = kf_pattern_of(arena, p.contributions, n);
  for (const kf_nonzero *e = p.contributions.items;
       e < p.contributions.items + count; e++)
    KF_APPEND(arena, plan->entries,
              KF_OFFSET_UNIT * find_entry(pattern, e->row, e->column));

  plan->tables.jacobian = pattern;
  plan->tables.entries = plan->entries.items;
  plan->tables.depends_on_M = depends_on_M;
}
