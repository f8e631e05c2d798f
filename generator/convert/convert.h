/* A mechanism as Cantera YAML. */
#pragma once

#include "generator/read/chemistry.h"

const char *kf_convert(kf_arena *arena, const kf_chemistry *chemistry);
