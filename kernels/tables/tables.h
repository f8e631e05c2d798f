/* A mechanism as the kernels read it. Units are SI, with kmol.
 *
 * Every reaction's rate coefficient is a constant A times the value in a
 * "slot". The first slots hold exponentials of temperature, which reactions
 * share; slot 0 holds 1. Each pressure-dependent reaction has a later slot. */
#pragma once

#include "kernels/lanes/dialect.h"

/* An index times KF_OFFSET_UNIT, which kf_at turns into an address with no
 * shift. */
typedef int kf_offset;
enum { KF_OFFSET_UNIT = 8 };

typedef struct kf_nasa7 {
  kf_real T_mid;
  kf_real low[7], high[7];
} kf_nasa7;

/* One range of NASA's nine-coefficient form. It applies above T_from, unless it
 * is a species' first. */
typedef struct kf_nasa9 {
  kf_real T_from;
  kf_real a[9];
} kf_nasa9;

enum { KF_MOST_THERMO_ORDER = 20 };

/* One Chebyshev series for each species' cp / R, from T_low to T_high. A row of
 * `series` holds order + 1 coefficients, then the constants of h / R and s / R.
 */
typedef struct kf_refit {
  int order; /* 0 for none */
  double T_low, T_high;
  const kf_real *series;
} kf_refit;

/* exp(a + b ln T - Ta / T + c T) */
typedef struct kf_exponent {
  kf_real a, b, Ta, c;
} kf_exponent;

/* A list of those, with an array for each coefficient. `a` is NULL if it would
 * hold only zeros, as it usually would in double precision. */
typedef struct kf_exponent_columns {
  const kf_real *a, *b, *Ta, *c;
} kf_exponent_columns;

/* A times an exponential's slot. */
typedef struct kf_scaled {
  kf_real A;
  int slot;
} kf_scaled;

/* [M] = efficiency * M + the sum of excess * C over the listed colliders, where
 * M is the total concentration. Third body 0 stands for none. */
typedef struct kf_third_body {
  kf_real efficiency;
  int first, count;
} kf_third_body;

typedef struct kf_collider {
  kf_real excess;
  int species;
} kf_collider;

/* One per pressure-dependent slot, sorted by rate law. */
typedef struct kf_dependent {
  int reaction;
  int third_body;
  int row;   /* in its law's table; for three-body, the exponential's slot */
  int entry; /* where its colliders' entries start in `entries` */
} kf_dependent;

typedef struct kf_falloff {
  kf_scaled low, high;
  kf_scaled blend[3]; /* the terms of Troe's Fcent; SRI's two, then its D T^E */
  bool activated;     /* chemically, so that k falls as the pressure rises */
} kf_falloff;

typedef struct kf_plog {
  int first, count; /* at least two nodes */
} kf_plog;

typedef struct kf_plog_node {
  kf_real log_P, inverse_span; /* of ln P, up to the next node */
  int first, count;
} kf_plog_node;

/* sign exp(log_A + b ln T - Ta / T). A node's only term is positive. */
typedef struct kf_plog_term {
  kf_real sign, log_A, b, Ta;
} kf_plog_term;

/* A fit of ln k, by rows in 1 / T and columns in ln P. Each of those is mapped
 * to -1 ... 1 by a scale and then an offset. */
typedef struct kf_chebyshev_rate {
  kf_real T_scale, T_offset, P_scale, P_offset;
  int first, rows, columns;
} kf_chebyshev_rate;

/* The intrinsic barrier and the bond energy are divided by R. */
typedef struct kf_barrier {
  kf_real log_A, b, intrinsic, bond;
} kf_barrier;

/* A collider of a linear-Burke rate. A dependent's row is M's, and one follows
 * for each collider of its third body. */
typedef struct kf_partner {
  kf_scaled efficiency;
  int law; /* KF_PLOG, KF_TROE or KF_CHEBYSHEV; KF_ARRHENIUS if it has M's rate
            */
  int row; /* in that law's table */
  kf_exponent limit; /* for Troe: kinf, which is taken out of that row */
} kf_partner;

/* A plain side has at most three whole molecules, and lists each. Any other
 * lists each species, with its coefficient. A reaction with orders of its own
 * then lists the factors of its forward rate, each with its order. */
typedef struct kf_shape {
  int reactants, products;
  bool plain_reactants, plain_products, reversible;
  bool has_orders;
  int factors;
} kf_shape;

/* Sorted by class, then by family. A class holds the reactions of one shape
 * with both sides plain; all others come last. For families, see
 * kf_react_family. */
typedef struct kf_reaction_row {
  kf_real A;
  int slot;
  int term;   /* where its species and coefficients start, reactants first */
  int entry;  /* where its Jacobian entries start in `entries` */
  int number; /* its place in the mechanism's file, from 0 */
} kf_reaction_row;

/* A sparse matrix's pattern, by rows. */
typedef struct kf_pattern {
  const int *starts, *columns;
} kf_pattern;

/* The same for a factor. Loops take two entries at a time, so a row of odd
 * length repeats its first column, with the value 0. */
typedef struct kf_fill {
  const int *starts;
  const kf_offset *columns;
} kf_fill;

/* The LU factors of the species block. Species are eliminated in `order`, and
 * rows and columns here are places in that order. The first `head` pivots are
 * sparse. The remaining `tail` form a dense block, a multiple of 3 wide. */
typedef struct kf_elimination {
  int head, tail;
  const int *order;
  const kf_offset *spread; /* per entry of the Jacobian: its column's place */
  kf_fill lower;           /* of every row, but only the columns in the head */
  kf_fill upper;           /* of the head's rows, without the diagonal */
} kf_elimination;

/* A polynomial in ln(T / KF_TRANSPORT_T). */
typedef struct kf_quartic {
  kf_real a[5];
} kf_quartic;

#define KF_TRANSPORT_T KF_C(1000)

/* Species of one kind differ at most in their masses, as diffusion sees them.
 */
typedef struct kf_molecule {
  kf_quartic viscosity;    /* sqrt(mu / sqrt(W T)) */
  kf_quartic conductivity; /* lambda / sqrt(T) */
  kf_real root_mass;       /* sqrt(W) */
  int kind;
} kf_molecule;

/* Species of one kind and one molar mass, such as isomers, which diffuse alike.
 * Groups are sorted by kind. */
typedef struct kf_group {
  kf_real mass;
  int kind;
  int species; /* one of its members */
} kf_group;

/* A species, as multicomponent transport sees it. */
typedef struct kf_group_member {
  kf_real root_depth; /* of its potential well, in K */
  kf_real inelastic;  /* as in kf_thermal_work, but over Parker's function */
  int group;
} kf_group_member;

enum { KF_RATIO_TERMS = 9 };

/* The ratios of collision integrals A*, B* and C* for one reduced dipole
 * moment, as polynomials in ln(T / well depth). */
typedef struct kf_ratio_fits {
  kf_real A[KF_RATIO_TERMS], B[KF_RATIO_TERMS], C[KF_RATIO_TERMS];
} kf_ratio_fits;

/* The potential well between two kinds. */
typedef struct kf_well {
  kf_real log_depth; /* ln(depth / KF_TRANSPORT_T) */
  int ratios;        /* its row among those fits */
} kf_well;

typedef struct kf_transport_fits {
  const kf_molecule *molecules;

  /* For each pair of kinds, sqrt(8 T / W) / (M D), where W is the reduced molar
   * mass, M the total concentration and D the binary diffusion coefficient. */
  const kf_quartic *pairs;

  /* The rest is for multicomponent transport alone. */
  int kind_count, group_count;
  const kf_group *groups;
  const kf_group_member *members;
  const kf_well *wells; /* per pair of kinds */
  const kf_ratio_fits *ratios;
  double least_log_T, most_log_T; /* beyond which the ratios are held */
} kf_transport_fits;

KF_INLINE int kf_pair_index(int a, int b) {
  return a < b ? b * (b + 1) / 2 + a : a * (a + 1) / 2 + b;
}

typedef struct kf_interval {
  double low, high;
} kf_interval;

/* What the cell pipeline reads of a mechanism. */
typedef struct kf_mixture {
  int species_count;
  const kf_real *molar_masses;

  /* Of the elements that every reaction conserves: a row of atoms for each. */
  int element_count;
  const kf_real *atoms;

  /* Two rows: the oxygen atoms that each species needs to burn completely, and
   * those that it holds. */
  const kf_real *oxygen;

  /* The states that a skeletal mechanism was reduced for, or else zeros. */
  kf_interval reduced_T, reduced_P, reduced_phi;

  /* The temperatures over which every species' thermo was fitted. */
  double T_low, T_high;

  /* The most, in J/kg, that any species' enthalpy jumps, summed over the
   * midpoint temperatures where its thermo ranges meet. */
  double midpoint_jump;

  /* Such a rate has an infinite derivative at zero concentration, so an old
   * Jacobian can be wrong by any factor. */
  bool has_order_below_one;
} kf_mixture;

/* Its own numbers are doubles, so that it has one layout for any kf_real. */
typedef struct kf_tables {
  kf_mixture mixture;
  int species_count, reaction_count, exponent_count, dependent_count;
  int most_terms;               /* in any one reaction */
  double log_volume_per_kelvin; /* ln(R / p_ref) */

  /* Between these, 1/Kc is safe as a product of per-species exponentials. */
  double T_least, T_most;

  const kf_real *molar_masses;
  const kf_nasa7 *thermo;

  /* The same numbers, for vectors across species: every species' T_mid, then
   * every species' low[0], and so on. */
  const kf_real *thermo_columns;

  /* These replace `thermo` for all species, if any needs nine coefficients. */
  int range_count;
  const int *range_starts;
  const kf_nasa9 *ranges;

  kf_refit refit; /* replaces both, if it has an order */
  kf_exponent_columns exponents;

  /* In float, a rate coefficient can underflow while its product with 1/Kc is
   * large. So where KF_FOLDED is true, each reaction's Arrhenius factor is
   * taken out of A and the slot, and kept here to be added to ln(1/Kc). A law
   * that works in logarithms adds its own as it is evaluated. */
  const kf_exponent *folded;

  int third_body_count;
  const kf_third_body *third_bodies;
  const kf_collider *colliders;
  const kf_dependent *dependents;
  const kf_falloff *falloffs;
  const kf_plog *plogs;
  const kf_plog_node *plog_nodes;
  const kf_plog_term *plog_terms;
  const kf_chebyshev_rate *chebyshev_rates;
  const kf_real *chebyshev_terms;
  const kf_barrier *barriers;
  const kf_partner *partners;
  int partner_count;
  int first_burke; /* among the dependents */

  int plain_count; /* reactions with both sides plain */
  const kf_reaction_row *reactions;
  const int *row_of_reaction; /* the inverse of their numbers */
  const int *family_sizes;    /* per reaction */
  const kf_shape *shapes;
  const kf_offset *term_species;
  const kf_real *term_coefficients;
  const int *term_is_consumed; /* on balance, by the direction that it drives */

  /* The derivatives of production rates in C, at fixed T and M, with the
   * diagonal.
   */
  kf_pattern jacobian;
  const kf_offset
      *entries; /* places in that pattern, in the order of assembly */
  const int *depends_on_M; /* per species: is its full row dense? */
  kf_elimination lu;

  /* Where each rate law's dependents and each class's reactions start. */
  const int *law_starts, *class_starts;

  kf_transport_fits transport; /* if the mechanism has the data */
} kf_tables;
