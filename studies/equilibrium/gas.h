/* A gas's pressure and energy as functions of temperature and volume, with its
 * composition either frozen or in equilibrium. */
#pragma once

#include "studies/equilibrium/balance.h"

#include <kinforge/model.h>

/* Per kg. A name that ends in _T or _v is a derivative in ln T or ln v. */
typedef struct kf_gas_state {
  double T, v, P, u;
  double P_T, P_v, u_T, u_v;
} kf_gas_state;

typedef struct kf_gas {
  const kf_model *model;
  double log_volume_per_kelvin; /* ln(R / p_ref) */
  kf_balance balance;
  double molar_mass; /* at the start */
  bool frozen;       /* which is true at the start, and may be cleared */
  bool solved;       /* whether the balance holds the equilibrium at `now` */
  kf_gas_state start, now;

  double thermo_T;
  double *cp, *h, *s; /* at thermo_T, in the model's order */

  /* In the balance's order: u / RT, all ones, and the derivatives of ln n. */
  double *energies, *ones, *response_T, *response_v;
} kf_gas;

kf_gas kf_make_gas(kf_arena *arena, const kf_model *model,
                   kf_elements elements);

/* Fills `start` and `now` from the state y. */
void kf_start_gas(kf_gas *gas, const double *y);

/* Fills `now`. */
bool kf_move_gas(kf_gas *gas, double T, double v, kf_error *error);

/* Fails if the frozen cv is not positive now, as happens to thermo that is
 * extrapolated too far. */
bool kf_check_heat_capacity(const kf_gas *gas, kf_error *error);

/* Writes `now` as a state y. */
void kf_store_gas(const kf_gas *gas, double *y);

/* -d ln P / d ln v at constant entropy, which is cp / cv if the gas is frozen.
 */
double kf_isentropic_exponent(const kf_gas_state *state);
