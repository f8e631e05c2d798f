/* A species' thermo as its file gives it, whatever refit the model has. */
#pragma once

#include "generator/chemistry/chemistry.h"
#include "kernels/lanes_one.h"

#include "kernels/nasa9.h"

static inline kf_thermo kf_own_thermo(const kf_thermo_fit *thermo, double T) {
  const kf_powers powers = kf_powers_of(T);
  kf_nasa9 range = kf_range_of(thermo, kf_range_count(thermo) - 1);
  for (int i = kf_range_count(thermo) - 2; i >= 0 && T <= range.T_from; i--)
    range = kf_range_of(thermo, i);
  return kf_nasa9_range(range.a, &powers);
}
