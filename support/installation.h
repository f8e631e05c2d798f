/* Files that are installed with the library, wherever it has been moved. */
#pragma once

#include "support/arena.h"

/* A path given relative to the directory that holds libkinforge. */
const char *kf_beside_library(kf_arena *arena, const char *relative);
