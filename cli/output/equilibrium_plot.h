/* The plot of `kinforge equilibrium`. */
#pragma once

#include "studies/cases/equilibrium.h"

/* Draws the chosen species, or those that change most if the list is empty. */
void kf_plot_equilibria(kf_arena *arena, const kf_case *c,
                        const kf_equilibria *found, kf_int_list chosen,
                        FILE *out);
