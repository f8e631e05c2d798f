/* The columns that end a ranking's rows: where to find each reaction, and
 * whether it is one of several duplicates. */
#pragma once

#include "cli/output/results.h"

/* Adds the names file, line and duplicate to the header. */
void kf_write_source_names(kf_results *results);

void kf_write_source(kf_results *results, const kf_mechanism *mechanism,
                     int reaction);

/* A plot's label, such as "87: H2O2 + OH <=> H2O + HO2 (duplicate)". */
const char *kf_reaction_label(kf_arena *arena, const kf_mechanism *mechanism,
                              int reaction);
