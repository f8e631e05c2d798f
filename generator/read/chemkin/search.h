/* Finds reactions by their equation. Chemkin's parser reads it, since that
 * takes any spacing. */
#pragma once

#include "generator/chemistry/chemistry.h"

/* As kf_mechanism_find_reaction. */
bool kf_find_reaction(kf_arena *arena, const kf_chemistry *chemistry,
                      const char *equation, int after, int *reaction,
                      kf_error *error);
