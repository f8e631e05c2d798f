/* Reads the mechanism and the tables of `kinforge reduce MECH STATES.csv`. */
#pragma once

#include "studies/reduce/reduction.h"

/* Leaves their simulation for kf_reduce_for_cells. */
bool kf_read_cells_to_reduce_for(kf_arena *arena, const kf_arguments *arguments,
                                 kf_names tables, kf_reduction *r,
                                 kf_simulation *steps, kf_error *error);
