/* The states that a gas can have. */
#pragma once

#include "kernels/lanes/scalar.h"
#include "kernels/tables/tables.h"

#define KF_LEAST_T 20 /* K */

KF_INLINE kf_scalar kf_moles_in(const kf_datum *y, int species_count) {
  kf_scalar total = KF_SCALAR_OF(0);
  KF_SHARED_FOLD (i, 1, species_count + 1, KF_SUM, total) {
    total += y[i];
  };
  return total;
}

enum { KF_PHYSICAL, KF_UNPHYSICAL_T, KF_UNPHYSICAL_P, KF_TOO_NEGATIVE };

/* `total` is the sum of the concentrations, and `least` the most negative. One
 * that is not finite shows as a fault in P. */
KF_INLINE int kf_fault_in(kf_scalar T, kf_scalar total, kf_scalar least) {
  const kf_scalar P = total * KF_R * T;
  if (!kf_is_finite(T) || T < KF_SCALAR_OF(KF_LEAST_T) ||
      KF_SCALAR_OF(30000) < T)
    return KF_UNPHYSICAL_T;
  if (!kf_is_finite(P) || P < KF_SCALAR_OF(1e-10) || KF_SCALAR_OF(1e11) < P)
    return KF_UNPHYSICAL_P;
  return least < KF_C(-0.01) * total ? KF_TOO_NEGATIVE : KF_PHYSICAL;
}

typedef struct kf_inspection {
  kf_scalar total; /* the sum of the concentrations */
  bool has_negative;
  int fault;
} kf_inspection;

/* One pass finds all this, since every cell comes here twice. */
KF_INLINE kf_inspection kf_inspect(const kf_datum *y, int species_count) {
  kf_scalar total = KF_SCALAR_OF(0);
  kf_scalar least = KF_SCALAR_OF(0);
  KF_SHARED_FOLDS (i, 1, species_count + 1, KF_SUM, total, KF_LEAST, least) {
    total += y[i];
    least = kf_lesser(least, y[i]);
  };
  const kf_inspection found = {total, kf_below_zero(least),
                               kf_fault_in(y[0], total, least)};
  return found;
}

/* Flames and room air often lie a little outside the thermo's range, where the
 * fits still hold. */
KF_INLINE bool kf_is_far_extrapolated(const kf_mixture *mixture, kf_scalar T) {
  return T < (kf_scalar)KF_C(0.9 * mixture->T_low) ||
         (kf_scalar)KF_C(1.1 * mixture->T_high) < T;
}
