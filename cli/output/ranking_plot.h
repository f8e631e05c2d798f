/* A ranking's leading reactions as bars. */
#pragma once

#include "studies/cases/sensitivity.h"

#include <stdio.h>

/* Draws the first twenty ranks. `label` names the sensitivity, or says why
 * there is none. */
void kf_plot_ranking(kf_arena *arena, const kf_mechanism *mechanism,
                     const kf_ranking *ranking, const char *title,
                     const char *label, FILE *out);
