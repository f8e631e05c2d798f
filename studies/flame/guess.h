/* Starting points for a free flame. The task must have its burnt gas. */
#pragma once

#include "studies/flame/task.h"

/* It is usually a few times too high, which does less harm than too low. It is
 * 0 if the gas reacts too slowly for any flame. */
double kf_estimate_mass_flux(const kf_flame_task *task);

/* A smooth step from the unburnt gas to the burnt. */
kf_flame_state kf_guess_flame(const kf_flame_task *task, double mass_flux);

/* The neighbour's profiles, with their ends moved to this flame's. */
kf_flame_state kf_guess_from(const kf_flame_task *task,
                             const kf_flame_state *neighbour);
