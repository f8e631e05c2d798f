/* The species that a user names with --species. */
#pragma once

#include "studies/cases/arguments.h"
#include "support/names.h"

/* Lists their indices, each once and in the user's order. The list is empty if
 * the option was not given. */
bool kf_choose_species(kf_arena *arena, const kf_arguments *arguments,
                       kf_names species, kf_int_list *chosen, kf_error *error);
