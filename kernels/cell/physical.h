/* The states that a gas can have. */
#pragma once

#include "kernels/lanes/scalar.h"

#define KF_LEAST_T 20 /* K */

KF_INLINE kf_scalar kf_moles_in(const kf_datum *y, int species_count) {
  kf_scalar total = KF_SCALAR_OF(0);
  for (int i = 1; i <= species_count; i++)
    total += y[i];
  return total;
}

enum { KF_PHYSICAL, KF_UNPHYSICAL_T, KF_UNPHYSICAL_P, KF_TOO_NEGATIVE };

typedef struct kf_inspection {
  kf_scalar total; /* the sum of the concentrations */
  bool has_negative;
  int fault;
} kf_inspection;

/* One pass finds all this, since every cell comes here twice. A concentration
 * that is not finite shows as a fault in P. */
KF_INLINE kf_inspection kf_inspect(const kf_datum *y, int species_count) {
  const kf_scalar T = y[0];
  kf_inspection found = {KF_SCALAR_OF(0), false, KF_PHYSICAL};
  kf_scalar least = KF_SCALAR_OF(0);
  for (int i = 1; i <= species_count; i++) {
    found.total += y[i];
    least = kf_lesser(least, y[i]);
  }
  const kf_scalar P = found.total * KF_R * T;
  found.has_negative = kf_below_zero(least);
  if (!kf_is_finite(T) || T < KF_SCALAR_OF(KF_LEAST_T) ||
      KF_SCALAR_OF(30000) < T)
    found.fault = KF_UNPHYSICAL_T;
  else if (!kf_is_finite(P) || P < KF_SCALAR_OF(1e-10) ||
           KF_SCALAR_OF(1e11) < P)
    found.fault = KF_UNPHYSICAL_P;
  else if (least < KF_C(-0.01) * found.total)
    found.fault = KF_TOO_NEGATIVE;
  return found;
}
