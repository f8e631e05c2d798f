/* Reads a mechanism in whichever format it has. */
#pragma once

#include "generator/chemistry/chemistry.h"

#include <kinforge/mechanism.h>

bool kf_read_chemistry(kf_arena *arena, const char *path,
                       const kf_read_options *options, kf_chemistry *chemistry,
                       kf_error *error);
