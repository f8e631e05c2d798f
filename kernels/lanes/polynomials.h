/* Chebyshev polynomials and their derivatives, by the three-term recurrence. */
#pragma once

#include "kernels/lanes/dialect.h"

typedef struct kf_polynomials {
  kf_lane value, derivative;
  kf_lane value_before, derivative_before;
} kf_polynomials;

/* The polynomial of degree 0. The recurrence also needs degree -1, which is
 * x. */
KF_INLINE kf_polynomials kf_first_polynomial(KF_IN(kf_lane) x) {
  const kf_polynomials p = {kf_splat(KF_C(1)), kf_splat(KF_C(0)), x,
                            kf_splat(KF_C(1))};
  return p;
}

KF_INLINE kf_polynomials kf_next_polynomial(KF_IN(kf_polynomials) p,
                                            KF_IN(kf_lane) x) {
  const kf_polynomials next = {KF_C(2) * x * p.value - p.value_before,
                               KF_C(2) * (p.value + x * p.derivative) -
                                   p.derivative_before,
                               p.value, p.derivative};
  return next;
}
