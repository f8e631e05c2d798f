/* One step of a flow's cells. The error is in what the chemistry changes, since
 * over a short step the state itself would be nearly right without any. */
#pragma once

#include "studies/reduce/simulations/simulation.h"

/* Its first target is T, and its second the whole composition. Any others are
 * species. Its values are the changes in the parent's y. */
extern const kf_simulation_kind kf_cell_step_simulation;

enum { KF_CHANGE_IN_T, KF_CHANGE_IN_COMPOSITION };

/* Call it once every cell has its expected values. */
void kf_set_floors(kf_arena *arena, kf_simulation *simulation);
