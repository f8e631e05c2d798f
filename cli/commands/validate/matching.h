/* Finds a data file's species among a mechanism's. */
#pragma once

#include "cli/commands/validate/data_set.h"

#include <kinforge/mechanism.h>

/* One --species THEIRS=OURS. */
typedef struct kf_alias {
  const char *theirs, *ours;
} kf_alias;

typedef KF_LIST(kf_alias) kf_aliases;

typedef struct kf_matcher {
  kf_arena *arena;
  const kf_mechanism *mechanism;
  kf_names species;
  const kf_aliases *aliases;
  kf_text_list *by_formula; /* gains a line for each name matched by formula */
} kf_matcher;

/* A name, or a mixture such as "CH4:1, O2:2", with --species applied. */
const char *kf_with_aliases(const kf_matcher *m, const char *text);

/* Adds a shot's mixture to `amounts`, which has one for each species. */
bool kf_match_mixture(const kf_matcher *m, const kf_shot *shot, double *amounts,
                      kf_text_list *notes, kf_error *error);

/* The species whose signal marks ignition. If the mechanism lacks excited OH or
 * CH, it is the ground state, and a note says so. */
bool kf_match_target(const kf_matcher *m, const char *name, kf_place place,
                     int *species, kf_text_list *notes, kf_error *error);
