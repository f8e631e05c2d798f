/* Reads ignition delays in the ChemKED format (Weber and Niemeyer,
 * github.com/pr-omethe-us/PyKED). Keys that do not bear on a simulation are
 * ignored. */
#pragma once

#include "cli/commands/validate/data_set.h"

/* A shot that cannot be read gets a fault. The file is refused if all do. */
bool kf_read_chemked(kf_arena *arena, const kf_node *root, kf_data_set *set,
                     kf_error *error);
