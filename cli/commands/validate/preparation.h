/* Turns shots into the initial states and runs that simulate them. */
#pragma once

#include "cli/commands/validate/validation.h"

/* The config in a root's `solver` block, with this command's default tolerances
 * and for one thread. It changes the root. */
bool kf_make_shot_config(kf_arena *arena, kf_node *root,
                         const kf_config **config, kf_error *error);

/* Fills entrant->predictions. Each is pending, or has the reason why not. */
void kf_prepare_predictions(const kf_validation *v, kf_entrant *entrant);
