/* The tables of KFPY_FLAMES and KFPY_FLAME_PROFILES. */
#pragma once

#include "adapters/python/binding.h"
#include "studies/cases/flames.h"

/* As kf_start_flames, for a solver that Ctrl-C stops. */
bool kfpy_start_flames(kf_arena *arena, const kfpy_request *request,
                       const kf_case *c, kf_flames *flames, kf_error *error);

/* Writes the table's values to `rows`. */
bool kfpy_solve_flames(kf_arena *arena, const kfpy_request *request,
                       const kf_arguments *arguments, kfpy_table *table,
                       FILE *rows, kf_error *error);
