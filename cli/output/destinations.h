/* Where a command's outputs go, and the rules that stop them from overwriting
 * its inputs or each other. */
#pragma once

#include "cli/command.h"
#include "support/output.h"

/* Opens an output for each option that names one, and always for -o. The
 * command must have opened all its inputs, since no output may be one of them.
 * -o alone may replace the input `replaceable`, which may be NULL.
 *
 * If an output is standard output, whatever else is printed there from now on,
 * such as PETSc's monitors, goes to standard error instead. */
bool kf_open_destinations(kf_arena *arena, const kf_arguments *arguments,
                          const char *replaceable,
                          kf_output *outputs[KF_OPTIONS], kf_error *error);

/* What follows the dot in a name such as a.svg, or NULL. */
const char *kf_extension_of(const char *path);
