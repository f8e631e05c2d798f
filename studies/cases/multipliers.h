/* A case's `multipliers`: factors on the rates of chosen reactions. */
#pragma once

#include "support/yaml_values.h"

#include <kinforge/mechanism.h>

/* Scales the mechanism's rates, so call it before making the model. The map
 * may be NULL. With `compiled`, the model will be generated code, whose rates
 * cannot change, and any factor but 1 is refused. */
bool kf_apply_multipliers(kf_arena *arena, const kf_node *map, bool compiled,
                          kf_mechanism *mechanism, kf_error *error);
