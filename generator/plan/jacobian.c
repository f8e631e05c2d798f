/* The pattern of the production rates' slopes, and where each reaction's
 * contributions go, in the order that kernels/mass_action.h adds them. */
#include "generator/plan/plan.h"

#include "generator/plan/bit_matrix.h"

typedef struct planner {
  kf_arena *arena;
  kf_plan *plan;
  kf_int_list rows, columns; /* of each contribution */
} planner;

static const int *species_of(const kf_plan *plan, int step, int *count) {
  const kf_shape shape = plan->shapes.items[step];
  *count = shape.reactants + shape.products;
  return plan->term_species.items + plan->steps.items[step].term;
}

static void add_column(planner *p, int step, int column) {
  int count = 0;
  const int *species = species_of(p->plan, step, &count);
  for (int i = 0; i < count; i++) {
    KF_APPEND(p->arena, p->rows, species[i]);
    KF_APPEND(p->arena, p->columns, column);
  }
}

static void list_mass_action(planner *p) {
  for (int step = 0; step < p->plan->steps.count; step++) {
    const kf_shape shape = p->plan->shapes.items[step];
    int count = 0;
    const int *species = species_of(p->plan, step, &count);
    p->plan->steps.items[step].entry = p->rows.count;
    for (int j = 0; j < (shape.reversible ? count : shape.reactants); j++)
      add_column(p, step, species[j]);
  }
}

static void list_colliders(planner *p, int *depends_on_M) {
  const kf_plan *plan = p->plan;
  for (int d = 0; d < plan->dependents.count; d++) {
    kf_dependent *dependent = &plan->dependents.items[d];
    const kf_third_body body = plan->third_bodies.items[dependent->third_body];
    dependent->entry = p->rows.count;
    for (int j = body.first; j < body.first + body.count; j++)
      add_column(p, dependent->reaction, plan->colliders.items[j].species);

    int count = 0;
    const int *species = species_of(plan, dependent->reaction, &count);
    for (int i = 0; i < count; i++)
      depends_on_M[species[i]] |=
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

  const kf_bit_matrix nonzeros = kf_new_bit_matrix(arena, n);
  for (int i = 0; i < n; i++)
    kf_set_bit(nonzeros, i, i);
  for (int e = 0; e < p.rows.count; e++)
    kf_set_bit(nonzeros, p.rows.items[e], p.columns.items[e]);
  const kf_pattern pattern = kf_compress(arena, nonzeros);
  for (int e = 0; e < p.rows.count; e++)
    KF_APPEND(arena, plan->entries,
              find_entry(pattern, p.rows.items[e], p.columns.items[e]));

  plan->tables.jacobian = pattern;
  plan->tables.entries = plan->entries.items;
  plan->tables.depends_on_M = depends_on_M;
}
