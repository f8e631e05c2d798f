/* Clamps the argument of a logarithm between KF_TINY and KF_HUGE. */
#pragma once

#include "kernels/lanes/dialect.h"

KF_INLINE kf_lane kf_bounded(KF_IN(kf_lane) x) {
  return kf_min(kf_splat(KF_HUGE), kf_max(kf_splat(KF_TINY), x));
}
