/* One flame's profile, or a range's results. */
#pragma once

#include "studies/cases/flames.h"

/* A lone flame's profile must have been kept. `chosen` is from
 * kf_choose_species. */
void kf_plot_flames(kf_arena *arena, const kf_case *c, const kf_flames *flames,
                    kf_int_list chosen, FILE *out);
