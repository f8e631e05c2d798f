/* Some of a mechanism's species and reactions, as a mechanism of their own. */
#pragma once

#include "generator/chemistry/chemistry.h"

#include <kinforge/mechanism.h>

/* The result shares no memory with the parent. */
bool kf_extract(kf_arena *arena, const kf_chemistry *parent,
                const kf_selection *selection, kf_chemistry *result,
                kf_error *error);
