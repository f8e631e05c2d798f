/* Files that are installed with the library, wherever it has been moved. */
#pragma once

#include "support/arena.h"

#include <stdbool.h>

bool kf_is_static(void);

/* Resolves a path relative to the directory that holds libkinforge. The static
 * library cannot tell where that directory is, so it tries the prefixes that
 * docs/install.md lists. */
const char *kf_beside_library(kf_arena *arena, const char *relative);
