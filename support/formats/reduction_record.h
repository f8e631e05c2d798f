/* The block in a reduced mechanism's file that says what it was reduced from,
 * for which conditions, and with what errors. */
#pragma once

#include "support/text.h"
#include "support/yaml_values.h"

#define KF_REDUCTION_KEY "kinforge-reduction"

/* The first target of a reduction for a flow's cells. */
#define KF_CELLS_TARGET "change-in-T"

/* A mole fraction up to this is neither listed nor warned of. */
#define KF_TRACE_FRACTION 1e-6

/* Each is from its least to its greatest value, in K and Pa. */
typedef struct kf_gas_ranges {
  double T[2], P[2], phi[2];
  bool has_phi;
} kf_gas_ranges;

typedef struct kf_fraction_range {
  const char *species;
  double X[2];
} kf_fraction_range;

typedef struct kf_recorded_target {
  const char *name;
  const char *measured_in; /* the reactor or flame, in words */
  double allowed_error, measured_error;
  int points;

  /* Of the unburnt gas, or of a flow's cells. */
  kf_gas_ranges ranges;
  KF_LIST(kf_fraction_range) fractions;
} kf_recorded_target;

typedef struct kf_reduction_record {
  const char *parent; /* its file's name */
  int parent_species, parent_reactions;
  KF_LIST(kf_recorded_target) targets;

  /* Of every state that the gas passed through. Its phi counts atoms, so it
   * does not change as the gas burns. */
  kf_gas_ranges states;
} kf_reduction_record;

bool kf_read_reduction_record(kf_arena *arena, kf_node *block,
                              kf_reduction_record *record, kf_error *error);

/* Writes the key and its block, and then a blank line. */
void kf_put_reduction_record(kf_text *out, const kf_reduction_record *record);
