/* Each species' production and consumption by reaction, as CSV. */
#pragma once

#include "studies/cases/extents.h"

/* With no species chosen, it lists them all. */
void kf_write_production(kf_arena *arena, const kf_case *c,
                         const kf_extents *extents, kf_int_list chosen,
                         FILE *out);
