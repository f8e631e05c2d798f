/* The states that a gas can have. */
#pragma once

#include "dialect.h"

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

/* What is wrong with y, or NULL. */
KF_KERNEL const char *kf_unphysical(const kf_datum *y, int species_count) {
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
  if (!kf_is_finite(P))
    return "a value is not finite";
  if (T < (kf_scalar)KF_C(20) || (kf_scalar)KF_C(30000) < T)
    return "T is outside 20 to 30000 K";
  if (P < (kf_scalar)KF_C(1e-10) || (kf_scalar)KF_C(1e11) < P)
    return "P is outside 1e-10 to 1e11 Pa";
  return least < KF_C(-0.01) * total ? "a mole fraction is below -0.01" : NULL;
}
