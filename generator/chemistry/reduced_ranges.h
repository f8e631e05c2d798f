/* Compares an unburnt gas with those that a mechanism was reduced for. */
#pragma once

#include "generator/chemistry/chemistry.h"

/* As kf_mechanism_check_mixture. */
bool kf_check_mixture(const kf_chemistry *chemistry, const char *name,
                      const double *y, kf_error *error);
