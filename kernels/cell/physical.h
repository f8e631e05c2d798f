/* The states that a gas can have. */
#pragma once

#include "kernels/lanes/dialect.h"

KF_INLINE kf_scalar kf_moles_in(const kf_datum *y, int species_count) {
  kf_scalar total = (kf_scalar)KF_C(0);
  for (int i = 1; i <= species_count; i++)
    total += y[i];
  return total;
}

/* False for NaN. */
KF_INLINE bool kf_is_finite(KF_IN(kf_scalar) x) {
  const kf_scalar infinity = (kf_scalar)(kf_real)INFINITY;
  return -infinity < x && x < infinity;
}

enum { KF_PHYSICAL, KF_UNPHYSICAL_T, KF_UNPHYSICAL_P, KF_TOO_NEGATIVE };

/* What is wrong with y, if anything. An amount that is not finite spoils P. */
KF_KERNEL int kf_unphysical(const kf_datum *y, int species_count) {
  const kf_scalar T = y[0];
  /* One pass finds both, since every cell comes here twice. */
  kf_scalar total = (kf_scalar)KF_C(0);
  kf_scalar least = total;
  for (int i = 1; i <= species_count; i++) {
    const kf_scalar C = y[i];
    total += C;
    least = least < C ? least : C;
  }
  const kf_scalar P = total * KF_R * T;
  if (!kf_is_finite(T) || T < (kf_scalar)KF_C(20) || (kf_scalar)KF_C(30000) < T)
    return KF_UNPHYSICAL_T;
  if (!kf_is_finite(P) || P < (kf_scalar)KF_C(1e-10) ||
      (kf_scalar)KF_C(1e11) < P)
    return KF_UNPHYSICAL_P;
  return least < KF_C(-0.01) * total ? KF_TOO_NEGATIVE : KF_PHYSICAL;
}
