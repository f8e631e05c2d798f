/* Draws one target's quantity with the parent and the skeletal mechanism. */
#pragma once

#include "studies/reduce/reduction.h"

bool kf_plot_comparison(kf_reduction *r, const kf_simulation *simulation,
                        int target, FILE *out);
