/* Whether a state is like those that a skeletal mechanism was reduced for. */
#pragma once

#include "kernels/cell/gas_state.h"

#define KF_RICHEST_PHI 1000

/* The oxygen atoms that would burn the gas to CO2, H2O and SO2, over those that
 * it holds. Reactions do not change it. */
KF_KERNEL kf_scalar kf_phi_of_atoms(const kf_gas_link *gas, const kf_datum *y) {
  const kf_real *oxygen = gas->mixture->oxygen;
  const int n = gas->mixture->species_count;
  kf_scalar needed = KF_SCALAR_OF(0);
  kf_scalar held = KF_SCALAR_OF(0);
  KF_SHARED_FOLDS (i, 0, n, KF_SUM, needed, KF_SUM, held) {
    needed += oxygen[i] * y[1 + i];
    held += oxygen[n + i] * y[1 + i];
  };
  if (needed <= 0)
    return KF_SCALAR_OF(0);
  return needed >= KF_RICHEST_PHI * held ? KF_SCALAR_OF(KF_RICHEST_PHI)
                                         : needed / held;
}

/* NaN lies outside every range. */
KF_INLINE bool kf_lies_outside(kf_scalar value, kf_interval range) {
  return !(range.low <= value && value <= range.high);
}

KF_INLINE bool kf_is_reduced(const kf_mixture *mixture) {
  return mixture->reduced_T.high > 0;
}

/* For a mechanism that is reduced. */
KF_KERNEL bool kf_is_out_of_range(const kf_gas_link *gas, const kf_datum *y) {
  const kf_mixture *m = gas->mixture;
  return kf_lies_outside(y[0], m->reduced_T) ||
         kf_lies_outside(kf_pressure_in(gas, y), m->reduced_P) ||
         kf_lies_outside(kf_phi_of_atoms(gas, y), m->reduced_phi);
}
