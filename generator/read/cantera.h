/* The reader of Cantera's YAML format. */
#pragma once

#include "generator/read/chemistry.h"

/* Reads one phase, or the first if `phase` is NULL. */
bool kf_read_cantera(kf_arena *arena, const char *path, const char *phase,
                     kf_chemistry *chemistry, kf_error *error);
