/* The species that a user names with --species. */
#pragma once

#include "studies/cases/arguments.h"
#include "support/names.h"

/* Lists their indices, each once and in the user's order. The list is empty if
 * the option was not given. */
bool kf_choose_species(kf_arena *arena, const kf_arguments *arguments,
                       kf_names species, kf_int_list *chosen, kf_error *error);

/* Adds those in one list, whose names are separated by commas. */
bool kf_add_named_species(kf_arena *arena, kf_names species, const char *list,
                          kf_place place, kf_int_list *chosen, kf_error *error);
