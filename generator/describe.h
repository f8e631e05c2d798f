/* The report that `kinforge info` prints. */
#pragma once

#include "generator/chemistry/chemistry.h"

const char *kf_describe(kf_arena *arena, const kf_chemistry *chemistry);
