#pragma once

#include "support/error.h"

#include <kinforge/mechanism.h>

/* One for each of the mechanism's elements, in kg/kmol. */
bool kf_ck_find_atomic_weights(const kf_mechanism *mechanism, double *weights,
                               kf_error *error);
