/* A ChemKED point's volume history, in any of its layouts. */
#pragma once

#include "cli/commands/validate/data_set.h"

/* `node` is a list of histories, or one. The history stays empty if none of
 * them is of the volume. */
bool kf_read_chemked_history(kf_arena *arena, const kf_node *node,
                             kf_volume_history *history, kf_error *error);
