/* Finds the back end that a config names. */
#pragma once

#include "library/solver/backend.h"
#include "support/arena.h"

/* It also refuses any key that the back end cannot honour. */
bool kf_find_backend(kf_arena *arena, const kf_config *config,
                     const kf_backend **backend, kf_error *error);
