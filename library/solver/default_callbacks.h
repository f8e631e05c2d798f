/* Defaults for the callbacks that a system leaves out. */
#pragma once

#include "library/solver/backend.h"
#include "support/arena.h"

/* Sets the problem's system to one with every callback. The problem is dense
 * if the given system has no factor and solve, or the config says so.
 */
void kf_complete_system(kf_arena *arena, const kf_system *given,
                        kf_problem *problem);
