/* Mechanisms, data sets, and what each mechanism predicts for each shot. */
#pragma once

#include "cli/commands/validate/matching.h"
#include "cli/commands/validate/prediction.h"
#include "cli/commands/validate/score.h"
#include "studies/cases/arguments.h"

typedef struct kf_entrant {
  const char *name;
  kf_arguments arguments; /* with the options that apply to this mechanism */
  const char *label;      /* the name, without its folder if that is enough */
  kf_mechanism *mechanism;
  const kf_model *model;
  kf_matcher matcher;
  kf_text_list by_formula;
  kf_prediction *predictions; /* for every shot, in the sets' order */
  kf_score score;             /* on the points on which all are ranked */
} kf_entrant;

typedef struct kf_validation {
  kf_arena *arena;
  kf_data_sets sets;
  kf_text_list refusals; /* a message for each file that could not be read */
  int shots;             /* in all the sets */
  kf_aliases aliases;
  KF_LIST(kf_entrant) entrants;
  kf_entrant **ranked; /* the best first */
  kf_node *settings;   /* holds the `solver` block */
  int threads;
} kf_validation;
