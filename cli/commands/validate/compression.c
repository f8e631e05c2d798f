#include "cli/commands/validate/compression.h"

#include "studies/cases/volume_history.h"

double kf_end_of_compression(size_t points, const double *times,
                             const double *volumes, double stated) {
  const size_t least = kf_point_of_least_volume(points, volumes);
  for (size_t i = 1; i < points; i++) {
    const double share = (stated - times[i - 1]) / (times[i] - times[i - 1]);
    const double volume =
        volumes[i - 1] + share * (volumes[i] - volumes[i - 1]);
    if (share > 0 && share <= 1 && volume <= 1.01 * volumes[least])
      return stated;
  }
  return times[least];
}
