/* A reduction for a flow's own cells. */
#pragma once

#include "studies/reduce/reduction.h"

/* Starts the simulation of their steps, whose points the caller then adds. It
 * obeys --error and --species. */
bool kf_start_cell_steps(kf_reduction *r, const kf_arguments *arguments,
                         kf_simulation *steps);

/* Makes the reduction ready, once the cells have been added. */
bool kf_finish_cell_steps(kf_reduction *r, kf_simulation *steps);
