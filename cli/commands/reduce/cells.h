/* The tables of `kinforge reduce MECH STATES.csv`. */
#pragma once

#include "studies/reduce/reduction.h"

/* Reads the mechanism too, and leaves the cells' simulation for
 * kf_finish_cell_steps. */
bool kf_read_cells_to_reduce_for(kf_arena *arena, const kf_arguments *arguments,
                                 kf_names tables, kf_reduction *r,
                                 kf_simulation *steps, kf_error *error);

/* Writes the cells as the skeletal mechanism was measured on them. */
void kf_write_reduced_cells(const kf_reduction *r, const kf_simulation *steps,
                            FILE *out);
