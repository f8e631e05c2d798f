/* The gas that a closed reactor holds after its ignition. */
#pragma once

#include "studies/reduce/simulations/simulation.h"

/* The first has the one target T, and the second has species. */
extern const kf_simulation_kind kf_burnt_T_simulation, kf_species_simulation;

/* The `value_count` of either, once it has its targets. */
int kf_count_burnt_gas_values(const kf_simulation *simulation);
