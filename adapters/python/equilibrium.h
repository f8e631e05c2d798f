/* The tables of KFPY_EQUILIBRIUM and KFPY_SHOCK. */
#pragma once

#include "adapters/python/binding.h"
#include "studies/cases/arguments.h"

/* Writes the table's values to `rows`. */
bool kfpy_solve_equilibria(kf_arena *arena, const kfpy_request *request,
                           const kf_arguments *arguments, kfpy_table *table,
                           FILE *rows, kf_error *error);
