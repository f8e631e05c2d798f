/* A CSV file with a shot on each row, and a case for what they share. */
#pragma once

#include "cli/commands/validate/data_set.h"
#include "studies/cases/arguments.h"

/* The set has its path and its case already. */
bool kf_read_shots(kf_arena *arena, const kf_arguments *arguments,
                   kf_data_set *set, kf_error *error);
