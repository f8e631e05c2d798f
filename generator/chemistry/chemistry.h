/* A checked mechanism in SI units, whatever file it came from. */
#pragma once

#include "kernels/tables/classes.h"
#include "kernels/tables/tables.h"
#include "support/dictionary.h"
#include "support/formats/reduction_record.h"
#include "support/names.h"
#include "support/text.h"

typedef struct kf_element {
  const char *symbol;
  double weight;
} kf_element;

/* An amount of a species, or of an element in a species. */
typedef struct kf_amount {
  int index;
  double value;
} kf_amount;

typedef KF_LIST(kf_amount) kf_amounts;

typedef enum kf_geometry { KF_ATOM, KF_LINEAR, KF_NONLINEAR } kf_geometry;

static inline kf_names kf_geometry_names(void) {
  static const char *const names[] = {
      [KF_ATOM] = "atom", [KF_LINEAR] = "linear", [KF_NONLINEAR] = "nonlinear"};
  return KF_NAMES(names);
}

/* The units of transport data in files. */
#define KF_ANGSTROM 1e-10
#define KF_CUBIC_ANGSTROM 1e-30
#define KF_DEBYE (1e-21 / 299792458)

/* A species' Lennard-Jones data. Every field is 0 if the file gives no valid
 * data. */
typedef struct kf_transport {
  kf_geometry geometry;
  double diameter;              /* m, of the Lennard-Jones potential */
  double well_depth;            /* K */
  double dipole;                /* C m */
  double polarizability;        /* m^3 */
  double rotational_relaxation; /* collisions, at 298 K */

  /* Only Cantera's models of ions and of dense gas use these. They are kept for
   * convert, in the file's units. */
  double dispersion_coefficient, quadrupole_polarizability, acentric_factor;
} kf_transport;

static inline bool kf_has_transport_data(const kf_transport *transport) {
  return transport->diameter > 0;
}

/* The transport model that a YAML phase names. */
typedef struct kf_transport_model {
  const char *name; /* or NULL */
  kf_place place;
  bool unsupported; /* it is not a model of a neutral, dilute gas */
} kf_transport_model;

typedef KF_LIST(double) kf_numbers;

typedef enum kf_thermo_model {
  KF_NASA7,
  KF_NASA9,
  KF_SHOMATE,
  KF_CONSTANT_CP
} kf_thermo_model;

/* A species' thermo as the file gives it. Constant cp has one range, whose row
 * is T0, h0, s0 and cp0. */
typedef struct kf_thermo_fit {
  kf_thermo_model model;
  kf_numbers temperatures; /* the ends of the ranges */
  kf_numbers rows;
} kf_thermo_fit;

typedef struct kf_species {
  kf_place place;
  kf_amounts atoms;
  double molar_mass; /* 0 marks a species with an error, during reading */
  kf_thermo_fit thermo;
  kf_transport transport;
} kf_species;

/* k = A exp(b ln T - Ta / T) */
typedef struct kf_fit {
  double A, b, Ta;
} kf_fit;

typedef struct kf_pressure_fit {
  double P;
  kf_fit fit;
} kf_pressure_fit;

/* Coefficients of log10 k, in SI units, with one row per degree in
 * temperature. */
typedef struct kf_chebyshev_fit {
  double T[2], P[2];
  int columns;
  kf_numbers terms;
} kf_chebyshev_fit;

/* How k depends on T and P. Each law uses some of the fields. */
typedef struct kf_rate_law {
  enum kf_law law;
  kf_fit fit; /* for falloff, the high-pressure limit */
  kf_fit low;
  bool activated;  /* chemically activated, rather than falloff */
  bool tsang;      /* a case of KF_TROE */
  double blend[5]; /* Troe's A, T3, T1, T2; Tsang's A, B; or SRI's A to E */
  double bond;     /* Blowers and Masel's w / R; Ta is their Ea0 / R */
  KF_LIST(kf_pressure_fit) plog; /* sorted by pressure */
  kf_chebyshev_fit chebyshev;
} kf_rate_law;

/* The keys of `blend`, as Cantera spells them. */
kf_names kf_blend_keys(const kf_rate_law *rate);

/* A collider of a linear-Burke rate. The first is the reference collider M,
 * whose species is -1. */
typedef struct kf_burke_collider {
  int species;
  kf_fit efficiency;
  kf_rate_law rate; /* KF_ARRHENIUS if it uses M's rate */
} kf_burke_collider;

typedef struct kf_reaction {
  kf_place place;
  const char *equation;
  const char *label; /* for messages */

  kf_amounts reactants, products; /* without any collider */
  kf_amounts orders; /* those that differ from the reactants' coefficients */
  bool reversible, duplicate;
  bool is_reverse;       /* of the reaction before it, from Chemkin's REV */
  const char *zero_term; /* a species written with coefficient 0, or NULL */

  kf_rate_law rate;
  KF_LIST(kf_burke_collider) colliders;

  bool has_third_body;
  int named_collider; /* or -1 */
  double default_efficiency;
  kf_amounts efficiencies;
} kf_reaction;

typedef struct kf_chemistry {
  const char *path, *phase;
  const char *description;              /* with its opening comments; or NULL */
  const kf_reduction_record *reduction; /* NULL unless it was reduced */
  double reference_pressure;
  kf_transport_model transport_model;
  kf_refit refit; /* its order and range, without the coefficients */
  KF_LIST(kf_element) elements;
  KF_LIST(kf_species) species;
  kf_text_list species_names;
  kf_dictionary species_by_name, species_by_lower_name;
  KF_LIST(kf_reaction) reactions;
  kf_text_list warnings;
  int serious_warnings; /* they come first in `warnings` */
} kf_chemistry;

enum {
  KF_MOST_SPECIES = 20000,
  KF_MOST_REACTIONS = 200000,
  KF_MOST_ELEMENTS = 200,
  KF_MOST_TERMS = 100 /* in an equation */
};

/* Indexed by kf_thermo_model, and spelt as in Cantera. */
kf_names kf_thermo_model_names(void);

int kf_row_length(kf_thermo_model model);

static inline int kf_range_count(const kf_thermo_fit *thermo) {
  return thermo->temperatures.count - 1;
}

/* One temperature range of any thermo model, converted to NASA9 form. */
kf_nasa9 kf_range_of(const kf_thermo_fit *thermo, int index);

/* Narrows these temperatures to those that every species' thermo covers. */
void kf_narrow_to_thermo(const kf_chemistry *chemistry, double *low,
                         double *high);

/* The temperatures that every species' thermo covers, and any refit too. */
void kf_fitted_range(const kf_chemistry *chemistry, double range[2]);

/* Adds the next species' name. */
void kf_name_species(kf_arena *arena, kf_chemistry *chemistry,
                     const char *name);

kf_names kf_species_names(const kf_chemistry *chemistry);

/* The index of the exact match, else of the only match if case is ignored, else
 * -1. */
int kf_find_species(const kf_chemistry *chemistry, const char *name);

/* The element's index, ignoring case, or -1. */
int kf_find_element(const kf_chemistry *chemistry, const char *symbol);

/* NULL for an index that is not listed. */
kf_amount *kf_find_amount(const kf_amounts *amounts, int index);

/* 0 for an index that is not listed. */
double kf_amount_of(const kf_amounts *amounts, int index);

/* Adds to an index's amount. One that reaches zero leaves the list. */
void kf_add_amount(kf_arena *arena, kf_amounts *amounts, int index,
                   double value);

double kf_total_amount(const kf_amounts *amounts);
bool kf_all_whole(const kf_amounts *amounts);

/* The equation as Cantera writes it. `third_body`, such as " (+M)", ends each
 * side. */
const char *kf_equation_text(kf_arena *arena, const kf_chemistry *chemistry,
                             const kf_amounts *reactants,
                             const kf_amounts *products, bool reversible,
                             const char *third_body);

/* Such as "reaction 14 (H + O2 <=> O + OH)", for the index 13. */
const char *kf_label_of_reaction(kf_arena *arena, int index,
                                 const char *equation);

/* For each reaction, the previous one among the same species, or -1. */
int *kf_link_same_species(kf_arena *arena, const kf_chemistry *chemistry);

/* The atoms of an element, such as "C", in one molecule. */
double kf_atoms_of(const kf_chemistry *chemistry, int species,
                   const char *element);

/* The oxygen atoms in a molecule's CO2, H2O and SO2 once it has burnt, and
 * those in the molecule itself. */
typedef struct kf_oxygen {
  double needed, held;
} kf_oxygen;

kf_oxygen kf_oxygen_of(const kf_chemistry *chemistry, int species);

/* The atoms of one element on one side of a reaction. */
double kf_atoms_in(const kf_chemistry *chemistry, const kf_amounts *side,
                   int element);

/* Whether the element balances to round-off. The reader is less strict: like
 * Cantera, it accepts rounded coefficients. */
bool kf_balances(const kf_chemistry *chemistry, const kf_reaction *reaction,
                 int element);

/* A species' third-body efficiency in the reaction. */
double kf_efficiency(const kf_reaction *reaction, int species);

/* The overall order of the forward rate, counting any [M] that multiplies
 * it. */
double kf_total_order(const kf_reaction *reaction);

/* Multiplies the reaction's k, at every state, by a factor of 0 or more. */
void kf_multiply_rate(kf_reaction *reaction, double factor);

/* Whether the law is tabulated in pressure, and so has no single Arrhenius
 * fit. */
static inline bool kf_is_table(enum kf_law law) {
  return law >= KF_PLOG && law <= KF_LINEAR_BURKE;
}

static inline bool kf_falls_off(enum kf_law law) {
  return law >= KF_LINDEMANN && law <= KF_SRI;
}

/* Whether every A of a PLOG rate is negative. Authors write such a rate to
 * subtract one channel from a duplicate reaction's total rate. */
static inline bool kf_is_negative_plog(const kf_rate_law *rate) {
  bool negative = rate->law == KF_PLOG;
  for (int i = 0; negative && i < rate->plog.count; i++)
    negative = rate->plog.items[i].fit.A < 0;
  return negative;
}

static inline bool kf_is_multiplied_by_M(const kf_reaction *reaction) {
  return reaction->has_third_body && !kf_falls_off(reaction->rate.law);
}
