/* Finds data that are legal but suspect. */
#pragma once

#include "generator/chemistry/chemistry.h"

/* One finding per line, each with its file and line. */
const char *kf_lint(kf_arena *arena, const kf_chemistry *chemistry);
