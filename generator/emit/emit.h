/* Writes a mechanism as C, C++ or CUDA. The emitter holds no formula: it prints
 * the kernels' own text, the plan's tables, and the calls that join them. */
#pragma once

#include "generator/chemistry/chemistry.h"

#include <kinforge/mechanism.h>

typedef struct kf_emission {
  const kf_chemistry *chemistry;
  const char *directory;
  kf_generate_options options;
} kf_emission;

bool kf_emit(kf_arena *arena, const kf_emission *emission, kf_error *error);
