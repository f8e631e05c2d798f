/* Vectors at any address in an array of doubles. */
#pragma once

#include "kernels/lanes/lanes_vector.h"

#include <string.h>

KF_INLINE kf_lane kf_load(const double *values) {
  kf_lane lanes;
  memcpy(&lanes, values, sizeof lanes);
  return lanes;
}

KF_INLINE void kf_store(double *values, kf_lane lanes) {
  memcpy(values, &lanes, sizeof lanes);
}

KF_INLINE void kf_add_to(double *values, kf_lane lanes) {
  kf_store(values, kf_load(values) + lanes);
}
