/* The end of an RCM's compression, from which its delays count. */
#pragma once

#include <stddef.h>

/* The time `stated` if the volume is then within 1% of its smallest, and
 * otherwise the time at which it first reaches its smallest. */
double kf_end_of_compression(size_t points, const double *times,
                             const double *volumes, double stated);
