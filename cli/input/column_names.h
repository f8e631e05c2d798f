/* Tells a table's own labels from columns that were meant to set the state. */
#pragma once

#include "support/names.h"
#include "support/text.h"

/* For a column that a table of states does not define: the one that it may be
 * meant for, such as X_H2 for "XH2" or dt for "dt (s)". NULL if there is none,
 * and so it is safe to carry the column through unread. */
const char *kf_column_meant_by(kf_arena *arena, kf_names species,
                               const char *name);

/* Such as x_mm, c_p or F_x, unless the mechanism has such a species. */
bool kf_only_looks_like_species(kf_names species, const char *name);

/* x_c or y_c, which may also be atomic carbon. */
bool kf_is_cell_centre(const char *name);

/* Such as T_gas or "gas temp". */
bool kf_may_be_temperature(const char *name);
