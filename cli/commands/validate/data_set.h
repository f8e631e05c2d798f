/* Measured ignition delays, in SI units. A shot is one firing of a shock tube
 * or a rapid compression machine (RCM), and a data set is one file's shots. */
#pragma once

#include "cli/commands/validate/formula.h"
#include "support/yaml_values.h"

typedef struct kf_component {
  const char *name;
  kf_formula formula;
  double amount; /* a mixture's amounts sum to 1 */
  kf_place place;
} kf_component;

/* ChemKED's types of ignition. */
typedef enum kf_ignition_type {
  KF_AT_MAX_SLOPE,
  KF_AT_MAX,
  KF_AT_HALF_MAX,
  KF_AT_MAX_SLOPE_EXTRAPOLATED,
  KF_AT_MIN,
  KF_AT_MIN_SLOPE_EXTRAPOLATED,
  KF_AT_SECOND_MAX_SLOPE,
  KF_AT_CONCENTRATION,
  KF_AT_RELATIVE_CONCENTRATION,
  KF_AT_RELATIVE_INCREASE
} kf_ignition_type;

typedef struct kf_definition {
  kf_ignition_type type;
  const char *targets[2]; /* "T", "P" or a species; a second multiplies it */
  double amount;          /* for the last three types */
  bool per_volume;        /* the amount is in kmol/m^3, not a mole fraction */
  const char *text;       /* for people to read */
  kf_place place;
} kf_definition;

typedef struct kf_volume_history {
  KF_LIST(double) times, volumes;
} kf_volume_history;

/* Zero means "not given". */
typedef struct kf_shot {
  kf_place place;
  const char *fault; /* why it could not be read */
  kf_text_list notes;

  double T, P;
  double compressed_T, compressed_P;
  double T_below, T_above; /* the uncertainty of compressed_T, or else of T */
  KF_LIST(kf_component) mixture;
  bool by_mass;

  kf_volume_history history;
  double compression_end; /* the time from which the delay counts */
  double pressure_rise;
  kf_place place_of_rise;

  kf_definition definition;
  double delay, first_stage;
  double below, above; /* the delay's uncertainty, as fractions of it */

  kf_node *state; /* of a row of a CSV file: its case's `state`, as changed */
} kf_shot;

typedef struct kf_data_set {
  const char *path;
  const char *reference, *doi, *apparatus, *file_authors; /* may be empty */
  kf_node *case_root; /* NULL for a ChemKED file */
  KF_LIST(kf_shot) shots;
} kf_data_set;

typedef KF_LIST(kf_data_set) kf_data_sets;
