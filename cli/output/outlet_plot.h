/* The species at a stirred or flow reactor's outlet, against T. With one T it
 * is against the residence time, P or phi, whichever is the first to vary. */
#pragma once

#include "studies/cases/case.h"

#include <stdio.h>

/* Reads --species, and checks that any --plot can show the case. */
bool kf_choose_outlet_plot(kf_arena *arena, const kf_arguments *arguments,
                           const kf_case *c, kf_int_list *chosen,
                           kf_error *error);

/* The rows and `stable` are as in kf_outlets. Each combination of the other
 * ranges gets a chart, and beside it one of T unless the reactor is isothermal.
 */
void kf_plot_outlets(kf_arena *arena, const kf_case *c, const double *rows,
                     const bool *stable, kf_int_list chosen, FILE *out);
