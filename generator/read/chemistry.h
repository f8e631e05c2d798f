/* A checked mechanism in SI units, whatever file it came from. */
#pragma once

#include "kernels/classes.h"
#include "kernels/tables.h"
#include "support/dictionary.h"
#include "support/names.h"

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

/* A molecule for kinetic theory. The diameter is 0 if the file gives none. */
typedef struct kf_transport {
  kf_geometry geometry;
  double diameter;              /* m, of the Lennard-Jones potential */
  double well_depth;            /* K */
  double dipole;                /* C m */
  double polarizability;        /* m^3 */
  double rotational_relaxation; /* collisions, at 298 K */
} kf_transport;

typedef struct kf_species {
  kf_place place;
  kf_amounts atoms;
  double molar_mass;
  double T_min, T_max;
  kf_nasa7 thermo;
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

typedef struct kf_reaction {
  kf_place place;
  const char *equation;
  const char *label; /* "reaction 14 (H + O2 <=> O + OH)", for messages */

  kf_amounts reactants, products; /* without any collider */
  bool reversible, duplicate;

  enum kf_law law;
  kf_fit rate; /* for falloff, the high-pressure limit */
  kf_fit low;
  double blend[5];               /* Troe's A, T3, T1, T2, or SRI's A to E */
  KF_LIST(kf_pressure_fit) plog; /* sorted by pressure */

  bool has_third_body;
  int named_collider; /* or -1 */
  double default_efficiency;
  kf_amounts efficiencies;
} kf_reaction;

typedef struct kf_chemistry {
  const char *path, *phase;
  double reference_pressure;
  kf_refit refit; /* the one asked for, without its series */
  KF_LIST(kf_element) elements;
  KF_LIST(kf_species) species;
  kf_text_list species_names;
  kf_dictionary species_by_name;
  KF_LIST(kf_reaction) reactions;
  kf_text_list warnings;
} kf_chemistry;

enum { KF_MOST_SPECIES = 20000, KF_MOST_REACTIONS = 200000 };

kf_names kf_species_names(const kf_chemistry *chemistry);

/* The exact match, else the only one that ignores case, else -1. */
int kf_find_species(const kf_chemistry *chemistry, const char *name);

/* Ignoring case, or -1. */
int kf_find_element(const kf_chemistry *chemistry, const char *symbol);

/* 0 for an index that is not listed. */
double kf_amount_of(const kf_amounts *amounts, int index);

/* Adds to an index's amount. One that reaches zero leaves the list. */
void kf_add_amount(kf_arena *arena, kf_amounts *amounts, int index,
                   double value);

double kf_total_amount(const kf_amounts *amounts);
bool kf_all_whole(const kf_amounts *amounts);

/* Of one element, on one side of a reaction. */
double kf_atoms_in(const kf_chemistry *chemistry, const kf_amounts *side,
                   int element);

/* A species' weight in the reaction's third body. */
double kf_efficiency(const kf_reaction *reaction, int species);

void kf_warn_of(kf_arena *arena, kf_chemistry *chemistry,
                const kf_reaction *reaction, const char *text);

/* Equal for mechanisms whose names agree and whose numbers agree to 12 digits.
 */
uint64_t kf_fingerprint(const kf_chemistry *chemistry);
