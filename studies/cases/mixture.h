/* A mixture as a case gives it: {CH4: 1, O2: 2}, Cantera's "CH4:1, O2:2", or
 * one name. Wherever a species may stand, so may air. */
#pragma once

#include "support/yaml_values.h"

#include <kinforge/mechanism.h>

/* Fills one fraction for each species, and they sum to 1. `what` names the
 * mixture in messages. If it is `by_mass`, so is the air in it. */
bool kf_read_mixture(kf_arena *arena, const kf_mechanism *mechanism,
                     const kf_model *model, const kf_node *node,
                     const char *what, bool by_mass, double *fractions,
                     kf_error *error);
