/* What must hold of the reactions, whichever format they were read from. */
#pragma once

#include "generator/read/chemistry.h"

/* Checks element balance, the signs of rates, and duplicates. */
bool kf_check_reactions(kf_arena *arena, kf_chemistry *chemistry,
                        kf_error *error);
