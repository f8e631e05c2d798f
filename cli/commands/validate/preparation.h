/* Turns shots into the initial states and runs that simulate them. */
#pragma once

#include "cli/commands/validate/validation.h"

/* From a root's `solver` block, with this command's default tolerances. */
bool kf_make_configs(kf_arena *arena, const kf_node *root, int threads,
                     kf_configs *configs, kf_error *error);

/* Fills entrant->predictions. Each is pending, or has the reason why not. */
void kf_prepare_predictions(const kf_validation *v, kf_entrant *entrant);
