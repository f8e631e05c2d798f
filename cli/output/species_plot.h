/* Mole fractions against time, temperature or anything else. */
#pragma once

#include "cli/output/plot.h"
#include "support/arena.h"
#include "support/names.h"

typedef struct kf_species_table {
  kf_names species;
  int rows;
  const double *x; /* one for each row, in any order */

  /* Species s of row i is at fractions[i * stride + s]. A row of NaN, as for a
   * point that failed, leaves a gap. */
  const double *fractions;
  size_t stride;

  /* From kf_choose_species. If it is empty, the chart has the ten species whose
   * mole fractions change the most. */
  kf_int_list chosen;
} kf_species_table;

/* Those that a chart has if none are chosen. It does not read x. */
kf_int_list kf_most_changed_species(kf_arena *arena,
                                    const kf_species_table *table);

/* A large chart without a title, for kf_write_svg. Its y axis is logarithmic,
 * unless the species' peaks are of one size. It keeps no pointer into the
 * table's numbers. */
kf_chart kf_species_chart(kf_arena *arena, const kf_species_table *table,
                          kf_axis x);
