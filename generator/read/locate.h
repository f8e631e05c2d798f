/* Where a mechanism's file is. */
#pragma once

#include "support/arena.h"

/* Finds a shipped mechanism, if that is what the path means. */
bool kf_locate_mechanism(kf_arena *arena, const char **path, kf_error *error);
