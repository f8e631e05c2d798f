/* The points of a gas's Hugoniot that shocks and detonations reach. Each call
 * moves the gas there. Speeds are as in kinforge/equilibrium.h. */
#pragma once

#include "studies/equilibrium/gas.h"

bool kf_reach_chapman_jouguet(kf_gas *gas, double *speed, kf_error *error);
bool kf_cross_incident_shock(kf_gas *gas, double speed, double *gas_speed,
                             kf_error *error);
bool kf_cross_reflected_shock(kf_gas *gas, double gas_speed, double *speed,
                              kf_error *error);
