/* The command's table of points, and its summary. */
#pragma once

#include "cli/commands/validate/validation.h"
#include "cli/output/results.h"

/* "ok" or the reason why there is no delay, and then any notes. */
const char *kf_status_of(kf_arena *arena, const kf_prediction *p);

void kf_write_points(const kf_validation *v, kf_results *results);

void kf_write_scores(const kf_validation *v, double seconds, FILE *out);
