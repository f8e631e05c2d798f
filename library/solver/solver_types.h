/* Finds the back end that a config names. */
#pragma once

#include "library/solver/backend.h"
#include "library/solver/device.h"
#include "support/arena.h"

/* It also refuses any key that the back end cannot honour. */
bool kf_find_backend(kf_arena *arena, const kf_config *config,
                     const kf_backend **backend, kf_error *error);

/* Opens the GPU's back end. */
bool kf_find_device(kf_arena *arena, const kf_config *config,
                    const kf_device **device, kf_error *error);
