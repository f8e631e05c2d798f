/* Where a mechanism's file is. */
#pragma once

#include "support/arena.h"

/* If *path names a shipped mechanism, replaces it with that file's path. */
bool kf_locate_mechanism(kf_arena *arena, const char **path, kf_error *error);
