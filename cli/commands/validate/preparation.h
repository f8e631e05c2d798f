/* Turns shots into the initial states and runs that simulate them. */
#pragma once

#include "cli/commands/validate/validation.h"

/* Fills entrant->predictions. Each is pending, or has the reason why not. */
bool kf_prepare_predictions(const kf_validation *v, kf_entrant *entrant,
                            kf_error *error);
