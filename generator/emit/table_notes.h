/* The comments that let a user read the generated tables. */
#pragma once

#include "generator/emit/parts.h"

/* For each row of a table, the reaction or species that it belongs to, or NULL.
 */
typedef struct kf_table_notes {
  const char **reactions; /* for every table that has a row per reaction */
  const char **exponents, **third_bodies, **colliders, **dependents;
  const char **falloffs, **plogs, **plog_nodes, **plog_terms;
  const char **chebyshev_rates, **chebyshev_terms, **barriers, **partners;
  const char **terms;
} kf_table_notes;

kf_table_notes kf_make_table_notes(const kf_emitter *emitter);

/* What a table's columns are. */
const char *kf_table_legend(const char *table);
