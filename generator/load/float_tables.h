/* A plan's tables in single precision, for the library's own float kernels. */
#pragma once

#include "generator/plan/plan.h"

/* Takes a plan from kf_make_float_plan. The result is a kf_tables as those
 * kernels see it, where kf_real is float. */
const void *kf_float_tables_of(kf_arena *arena, const kf_plan *plan);
