/* The solver's tolerances for each way in which a point is run. */
#pragma once

#include "cli/commands/validate/validation.h"

/* Fills p->configs, or else p->reason. `root` holds the user's `solver` block.
 */
bool kf_make_configs(const kf_validation *v, const kf_node *root,
                     kf_prediction *p);
