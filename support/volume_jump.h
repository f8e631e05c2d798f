/* A test of a volume history, which both the library and a case's reader make.
 */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* Whether the volume changes, from point i - 1 to point i, in a time too short
 * to follow. The solvers take two times to be the same if they differ by a
 * tenth of this share, and would then skip the change. */
static inline bool kf_volume_jumps(const double *times, const double *volumes,
                                   size_t i) {
  const double least_share_of_time = 1e-11;
  return times[i] - times[i - 1] < least_share_of_time * times[i] &&
         fabs(volumes[i] / volumes[i - 1] - 1) > 1e-9;
}
