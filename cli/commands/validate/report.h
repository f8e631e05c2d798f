/* A validation as one HTML page, which needs no other file. */
#pragma once

#include "cli/commands/validate/validation.h"
#include "cli/output/progress.h"

void kf_write_validation_report(const kf_validation *v, kf_progress *progress,
                                FILE *out);
