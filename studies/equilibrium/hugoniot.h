/* The states that a gas can reach from its start through a steady wave:
 *
 *   u - u0 = (P + P0) (v0 - v) / 2
 *
 * Its point at P = P0 has the start's enthalpy, and its point at v = v0 has the
 * start's internal energy. So those are the equilibria at fixed HP and UV. */
#pragma once

#include "studies/equilibrium/gas.h"

/* Each moves the gas there, from where it is now. */
bool kf_reach_hugoniot_at_P(kf_gas *gas, double P, kf_error *error);
bool kf_reach_hugoniot_at_start_volume(kf_gas *gas, kf_error *error);
bool kf_reach_isotherm_at_P(kf_gas *gas, double P, kf_error *error);

/* dv/dP along the Hugoniot, where the gas is now. */
double kf_hugoniot_dv_dP(const kf_gas *gas);
