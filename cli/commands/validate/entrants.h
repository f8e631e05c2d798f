/* The mechanisms to be scored, and the names that --species gives to theirs. */
#pragma once

#include "cli/commands/validate/validation.h"

/* Loads the first operand and each --mechanism, and reads each --species. */
bool kf_load_entrants(kf_validation *v, const kf_arguments *arguments,
                      const char *first, kf_error *error);
