/* A mechanism as Cantera YAML. */
#pragma once

#include "generator/chemistry/chemistry.h"

const char *kf_convert(kf_arena *arena, const kf_chemistry *chemistry);
