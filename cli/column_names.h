/* Tells a table's own labels from columns that were meant to set the state. */
#pragma once

#include "support/names.h"
#include "support/text.h"

/* For a column that a table of states does not define: the one that it may be
 * meant for, such as X_H2 for "XH2" or dt for "dt (s)". NULL if there is none,
 * and so it is safe to carry the column through unread. */
const char *kf_column_meant_by(kf_arena *arena, kf_names species,
                               const char *name);

/* Such as x_mm, which only looks like a mole fraction. */
bool kf_is_position(const char *name);
