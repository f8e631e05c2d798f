/* How the relaxation of a molecule's rotation depends on temperature. */
#pragma once

#include "kernels/lanes/dialect.h"

/* Parker's (1959) function F, of s = sqrt(well depth / T). The rotational
 * collision number is proportional to 1 / F. */
KF_INLINE kf_lane kf_parker(KF_IN(kf_lane) s) {
  const kf_real pi = KF_C(3.141592653589793);
  const kf_real pi_root_pi = KF_C(5.568327996831708);
  return KF_C(1) + s * (KF_C(0.5) * pi_root_pi +
                        s * (KF_C(0.25) * pi * pi + KF_C(2) + s * pi_root_pi));
}
