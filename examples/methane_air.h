/* The mixture that the examples ignite. */
#pragma once

#include <kinforge/kinforge.h>

/* Fills C, which starts as zeros, with a stoichiometric mixture at 1 atm. */
static inline void methane_air(const kf_model *model, double T, double *C) {
  const double part = 101325 / (KF_GAS_CONSTANT * T) / (1 + 2 + 7.52);
  C[kf_model_species_index(model, "CH4")] = part;
  C[kf_model_species_index(model, "O2")] = 2 * part;
  C[kf_model_species_index(model, "N2")] = 7.52 * part;
}
