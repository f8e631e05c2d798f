#include "generator/plan/multicomponent.h"

#include "generator/plan/least_squares.h"

#include <math.h>

enum { ROWS = KF_TABULATED_TEMPERATURES };

/* Only a pair of polar molecules has a reduced dipole moment. All the other
 * pairs share the first fit. */
void kf_add_well(kf_arena *arena, const kf_encounter *encounter,
                 kf_numbers *dipoles, kf_plan *plan) {
  kf_well well = {log(encounter->well_depth / KF_TRANSPORT_T), 0};
  if (!dipoles->count)
    KF_APPEND(arena, *dipoles, 0);
  if (encounter->reduced_dipole > 0) {
    well.ratios = dipoles->count;
    KF_APPEND(arena, *dipoles, encounter->reduced_dipole);
  }
  KF_APPEND(arena, plan->wells, well);
}

typedef struct rows {
  int first, count;
  double log_T[ROWS]; /* of every row in the tables */
} rows;

/* The rows that span every pair's reduced temperatures. As in Cantera, all are
 * used if those reach beyond the tables. They are also used if the span has too
 * few rows to fit. */
static rows rows_between(double least_log_T, double most_log_T) {
  rows r = {.first = -1};
  int last = 0;
  for (int row = 0; row < ROWS; row++) {
    r.log_T[row] = log(kf_tabulated_temperature(row));
    r.first += r.log_T[row] < least_log_T;
    last += r.log_T[row] < most_log_T;
  }
  r.count = last - r.first + 1;
  if (r.first < 0 || last == ROWS || r.count < KF_RATIO_TERMS) {
    r.first = 0;
    r.count = ROWS;
  }
  return r;
}

static void fit_ratio(const rows *r, const double *column, double *fit) {
  kf_fit_polynomial(r->count, r->log_T + r->first, column + r->first, false,
                    KF_RATIO_TERMS, fit);
}

/* The form and the rows are Cantera's, so that the fitting errors agree too. */
void kf_plan_ratios(kf_arena *arena, const kf_numbers *dipoles, double T_low,
                    double T_high, kf_plan *plan) {
  double deepest = -INFINITY;
  double shallowest = INFINITY;
  for (int i = 0; i < plan->wells.count; i++) {
    deepest = fmax(deepest, plan->wells.items[i].log_depth);
    shallowest = fmin(shallowest, plan->wells.items[i].log_depth);
  }
  const rows r = rows_between(log(T_low / KF_TRANSPORT_T) - deepest,
                              log(T_high / KF_TRANSPORT_T) - shallowest);
  for (int i = 0; i < dipoles->count; i++) {
    kf_ratio_table table;
    kf_ratio_fits fits;
    kf_tabulate_ratios(dipoles->items[i], &table);
    fit_ratio(&r, table.A, fits.A);
    fit_ratio(&r, table.B, fits.B);
    fit_ratio(&r, table.C, fits.C);
    KF_APPEND(arena, plan->ratios, fits);
  }
  kf_transport_fits *fits = &plan->tables.transport;
  fits->wells = plan->wells.items;
  fits->ratios = plan->ratios.items;
  fits->least_log_T = r.log_T[r.first];
  fits->most_log_T = r.log_T[r.first + r.count - 1];
}

/* Returns the index of the species' group, which it adds if it is new. Isomers'
 * masses may be sums in different orders, and so differ by round-off. */
static int group_of(kf_arena *arena, kf_group wanted, kf_plan *plan) {
  for (int g = plan->groups.count - 1;
       g >= 0 && plan->groups.items[g].kind == wanted.kind; g--)
    if (fabs(plan->groups.items[g].mass - wanted.mass) < 1e-14 * wanted.mass)
      return g;
  KF_APPEND(arena, plan->groups, wanted);
  return plan->groups.count - 1;
}

/* As in Cantera, the collision number at 298 K is at least 1. */
static kf_group_member member_of(const kf_transport *t) {
  const double collisions =
      fmax(1, t->rotational_relaxation) * kf_relaxation_at(t, 298);
  return (kf_group_member){.root_depth = sqrt(t->well_depth),
                           .inelastic = 5 / (3 * M_PI) *
                                        kf_rotational_capacity(t) / collisions};
}

void kf_plan_groups(kf_arena *arena, const kf_chemistry *chemistry,
                    int kind_count, kf_plan *plan) {
  const kf_species *species = chemistry->species.items;
  const int n = chemistry->species.count;
  for (int k = 0; k < n; k++)
    KF_APPEND(arena, plan->members, member_of(&species[k].transport));
  for (int kind = 0; kind < kind_count; kind++)
    for (int k = 0; k < n; k++)
      if (plan->molecules.items[k].kind == kind)
        plan->members.items[k].group =
            group_of(arena, (kf_group){species[k].molar_mass, kind, k}, plan);
  kf_transport_fits *fits = &plan->tables.transport;
  fits->kind_count = kind_count;
  fits->group_count = plan->groups.count;
  fits->groups = plan->groups.items;
  fits->members = plan->members.items;
}
