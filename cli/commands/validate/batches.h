/* Simulates a mechanism's pending predictions. Points that differ only in their
 * initial states share SIMD lanes, which is several times as fast. */
#pragma once

#include "cli/commands/validate/validation.h"
#include "cli/output/progress.h"

void kf_predict(const kf_validation *v, const kf_entrant *entrant,
                kf_progress *progress);
