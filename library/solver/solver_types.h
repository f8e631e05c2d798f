/* The one list of solvers, and what each can do. */
#pragma once

#include "library/solver/backend.h"
#include "support/arena.h"

bool kf_choose_solver_type(const char *name, kf_place place, kf_config *config,
                           kf_error *error);

/* Checks that the config's solver can honour its settings, and finds its
 * adapter, opening that adapter's library if it has one. */
bool kf_find_backend(kf_arena *arena, const kf_config *config,
                     const kf_backend **backend, kf_error *error);
