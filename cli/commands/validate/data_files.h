/* The data sets that the operands name: files, or folders of them. */
#pragma once

#include "cli/commands/validate/validation.h"

/* A file that cannot be read adds to v->refusals, and the rest go on. An
 * operand that does not exist is an error. */
bool kf_read_data(kf_validation *v, const kf_arguments *arguments,
                  kf_names operands, kf_error *error);
