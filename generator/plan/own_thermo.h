/* A species' thermo as its file gives it, whatever refit the model has. */
#pragma once

#include "generator/chemistry/chemistry.h"
#include "kernels/lanes/lanes_one.h"

#include "kernels/thermo/nasa9.h"

static inline kf_thermo kf_thermo_of_range(const kf_thermo_fit *thermo,
                                           int range, double T) {
  const kf_powers powers = kf_powers_of(T);
  const kf_nasa9 fit = kf_range_of(thermo, range);
  return kf_nasa9_range(fit.a, &powers);
}

static inline kf_thermo kf_own_thermo(const kf_thermo_fit *thermo, double T) {
  int range = kf_range_count(thermo) - 1;
  while (range > 0 && T <= kf_range_of(thermo, range).T_from)
    range--;
  return kf_thermo_of_range(thermo, range, T);
}
