/* Makes the mechanisms that are simulated. */
#pragma once

#include "studies/reduce/reduction.h"

/* `kept` has a flag for each part. The arena frees the result. */
bool kf_make_candidate(kf_arena *arena, const kf_reduction *r,
                       const unsigned char *kept, double rtol,
                       kf_candidate *candidate, kf_error *error);

/* The skeletal mechanism itself, with all its data. */
bool kf_make_skeletal(kf_arena *arena, const kf_reduction *r,
                      const unsigned char *kept, bool with_transport,
                      kf_mechanism **mechanism, kf_error *error);

kf_candidate kf_parent_as_candidate(const kf_reduction *r, double rtol);
