/* The flame command's table, profiles and summary. */
#pragma once

#include "cli/output/results.h"
#include "studies/cases/flames.h"

void kf_write_flames(kf_results *results, const kf_case *c,
                     const kf_flames *flames);

/* These do nothing without their options. */
void kf_write_profiles(const kf_results *results, const kf_case *c,
                       const kf_flames *flames);
void kf_write_flame_summary(const kf_results *results, const kf_flames *flames,
                            double seconds);
