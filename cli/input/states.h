/* Reads a table of states, one row at a time. */
#pragma once

#include "cli/input/states_table.h"

bool kf_open_states(kf_arena *arena, const char *path, kf_names species,
                    kf_states *states, kf_error *error);

/* The same, but a table may give only T, and P or density. The caller then
 * fills states->gas.amounts, with mole fractions. */
bool kf_open_conditions(kf_arena *arena, const char *path, kf_names species,
                        kf_states *states, kf_error *error);

/* Reads a row, or sets *found to false at the end. */
bool kf_next_state(kf_states *states, bool *found, kf_error *error);

/* The last row's field in a column that is carried through, as it is to be
 * written. It lasts until the next call. */
const char *kf_carried_field(kf_states *states, int column);
