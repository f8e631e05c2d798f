/* A plan is a mechanism arranged for the kernels: their tables, and the length
 * of each. */
#pragma once

#include "generator/chemistry/chemistry.h"

typedef struct kf_plan {
  kf_tables tables; /* points into the lists below */

  bool folds; /* it is for float: see kf_tables */

  KF_LIST(double) molar_masses;
  KF_LIST(double) atoms, oxygen;
  KF_LIST(kf_nasa7) thermo;
  KF_LIST(kf_nasa9) ranges;
  KF_LIST(double) thermo_columns;
  kf_int_list range_starts;
  KF_LIST(double) series;
  KF_LIST(kf_exponent) exponents, folded;
  KF_LIST(kf_third_body) third_bodies;
  KF_LIST(kf_collider) colliders;
  KF_LIST(kf_dependent) dependents;
  KF_LIST(kf_falloff) falloffs;
  KF_LIST(kf_plog) plogs;
  KF_LIST(kf_plog_node) plog_nodes;
  KF_LIST(kf_plog_term) plog_terms;
  KF_LIST(kf_chebyshev_rate) chebyshev_rates;
  KF_LIST(double) chebyshev_terms;
  KF_LIST(kf_barrier) barriers;
  KF_LIST(kf_partner) partners;
  KF_LIST(kf_reaction_row) reactions;
  KF_LIST(kf_shape) shapes;
  kf_int_list term_species, term_is_consumed;
  KF_LIST(double) term_coefficients;
  kf_int_list row_of_reaction, family_sizes, entries;
  int factor_nonzeros;
  int law_starts[KF_DEPENDENT_LAWS + 1];
  int class_starts[KF_CLASSES + 1];

  KF_LIST(kf_molecule) molecules;
  KF_LIST(kf_quartic) pairs;
  KF_LIST(kf_group) groups;
  KF_LIST(kf_group_member) members;
  KF_LIST(kf_well) wells;
  KF_LIST(kf_ratio_fits) ratios;
  const char *transport_fault; /* as in kf_model */
} kf_plan;

/* The plan lives in the arena, and keeps no pointer into the chemistry. */
kf_plan *kf_make_plan(kf_arena *arena, const kf_chemistry *chemistry,
                      bool folds);

/* The same plan with its rates folded, as float needs. It shares the rest. */
kf_plan *kf_fold_plan(kf_arena *arena, const kf_chemistry *chemistry,
                      const kf_plan *plan);

/* The refit's largest error in one quantity, over all species and its range. */
typedef struct kf_misfit {
  double error, T;
  int species;
} kf_misfit;

/* For cp as a share of itself, then for h / RT and s / R. */
void kf_measure_refit(const kf_chemistry *chemistry, const kf_plan *plan,
                      kf_misfit worst[3]);

/* The stages of planning, in their order. */
void kf_plan_thermo(kf_arena *arena, const kf_chemistry *chemistry,
                    kf_plan *plan);
void kf_plan_refit(kf_arena *arena, const kf_chemistry *chemistry,
                   kf_plan *plan);
void kf_plan_rates(kf_arena *arena, const kf_chemistry *chemistry,
                   kf_plan *plan);
void kf_plan_safe_temperatures(kf_arena *arena, kf_plan *plan);
void kf_plan_jacobian(kf_arena *arena, kf_plan *plan);
void kf_plan_elimination(kf_arena *arena, kf_plan *plan);

/* Rates do not need this last stage, so kf_make_plan leaves it out. */
void kf_plan_transport(kf_arena *arena, const kf_chemistry *chemistry,
                       kf_plan *plan);
