/* A free flame, and a stirred reactor on the point of going out. Both need
 * PETSc. */
#pragma once

#include "studies/reduce/simulations/simulation.h"

/* Each has one value: the speed, and the residence time at blow-out. */
extern const kf_simulation_kind kf_flame_simulation, kf_blow_out_simulation;
