#include "studies/equilibrium/gas.h"

#include <math.h>
#include <string.h>

/* A model shows its reference pressure only in its entropy of mixing, which is
 * -R ln(C R T / p_ref) for a pure species. */
static double find_log_volume_per_kelvin(kf_arena *arena, const kf_gas *gas) {
  double properties[KF_MIXTURE_PROPERTIES];
  double *y = KF_NEW(arena, double, kf_model_species_count(gas->model) + 1);
  y[0] = 1000;
  y[1] = 1 / y[0];
  kf_model_mixture_thermo(gas->model, y, properties);
  kf_model_species_thermo(gas->model, y[0], NULL, NULL, gas->s);
  const double W = kf_model_molar_masses(gas->model)[0];
  return (gas->s[0] - properties[KF_ENTROPY] * W) / KF_GAS_CONSTANT;
}

kf_gas kf_make_gas(kf_arena *arena, const kf_model *model,
                   kf_elements elements) {
  const int n = elements.species_count;
  kf_gas gas = {.model = model,
                .balance = kf_make_balance(arena, elements),
                .cp = KF_NEW(arena, double, n),
                .h = KF_NEW(arena, double, n),
                .s = KF_NEW(arena, double, n),
                .energies = KF_NEW(arena, double, n),
                .ones = KF_NEW(arena, double, n),
                .response_T = KF_NEW(arena, double, n),
                .response_v = KF_NEW(arena, double, n)};
  for (int i = 0; i < n; i++)
    gas.ones[i] = 1;
  gas.log_volume_per_kelvin = find_log_volume_per_kelvin(arena, &gas);
  return gas;
}

/* g is such that a species' chemical potential over RT is g + ln n. */
static void evaluate_species(kf_gas *gas, double T, double v) {
  const kf_components *c = &gas->balance.components;
  if (T != gas->thermo_T)
    kf_model_species_thermo(gas->model, T, gas->cp, gas->h, gas->s);
  gas->thermo_T = T;
  const double per_RT = 1 / (KF_GAS_CONSTANT * T);
  const double log_volume =
      gas->log_volume_per_kelvin + log(T / (v * gas->molar_mass));
  for (int i = 0; i < c->species_count; i++) {
    const int k = c->in_model[i];
    gas->energies[i] = gas->h[k] * per_RT - 1;
    gas->balance.g[i] = (gas->h[k] - T * gas->s[k]) * per_RT + log_volume;
  }
}

static const double *amounts_in(const kf_gas *gas) {
  return gas->frozen ? gas->balance.components.initial : gas->balance.amounts;
}

static kf_gas_state summed_state(const kf_gas *gas, double T, double v) {
  const kf_components *c = &gas->balance.components;
  const double *amounts = amounts_in(gas);
  kf_gas_state sum = {.T = T, .v = v};
  for (int i = 0; i < c->species_count; i++) {
    const double n = amounts[i];
    const double n_T = gas->frozen ? 0 : n * gas->response_T[i];
    const double n_v = gas->frozen ? 0 : n * gas->response_v[i];
    const double cv_R = gas->cp[c->in_model[i]] * (1 / KF_GAS_CONSTANT) - 1;
    sum.P += n;
    sum.P_T += n_T + n;
    sum.P_v += n_v - n;
    sum.u += n * gas->energies[i];
    sum.u_T += n_T * gas->energies[i] + n * cv_R;
    sum.u_v += n_v * gas->energies[i];
  }
  const double RT = KF_GAS_CONSTANT * T / gas->molar_mass;
  return (kf_gas_state){T,
                        v,
                        sum.P * RT / v,
                        sum.u * RT,
                        sum.P_T * RT / v,
                        sum.P_v * RT / v,
                        sum.u_T * RT,
                        sum.u_v * RT};
}

void kf_start_gas(kf_gas *gas, const double *y) {
  const int n = kf_model_species_count(gas->model);
  const double *W = kf_model_molar_masses(gas->model);
  double *X = gas->balance.amounts;
  double moles = 0;
  double density = 0;
  for (int i = 0; i < n; i++) {
    X[i] = y[1 + i] > 0 ? y[1 + i] : 0;
    moles += X[i];
    density += X[i] * W[i];
  }
  for (int i = 0; i < n; i++)
    X[i] /= moles;
  kf_start_components(&gas->balance.components, X);
  gas->molar_mass = density / moles;
  gas->frozen = true;
  gas->solved = false;
  evaluate_species(gas, y[0], 1 / density);
  gas->start = gas->now = summed_state(gas, y[0], 1 / density);
}

/* By van 't Hoff's equation, ln n is nearly linear in 1 / T. A component that
 * would grow past a mole is held there. */
static void predict_amounts(kf_gas *gas, double T, double v) {
  kf_balance *b = &gas->balance;
  const double heating = 1 - gas->now.T / T;
  const double expansion = log(v / gas->now.v);
  for (int j = 0; j < b->components.count; j++) {
    const int i = b->components.species[j];
    const double change =
        heating * gas->response_T[i] + expansion * gas->response_v[i];
    b->log_amounts[i] =
        fmin(b->log_amounts[i] + change, fmax(0, b->log_amounts[i] + 0.1));
  }
  kf_follow_components(b);
}

bool kf_move_gas(kf_gas *gas, double T, double v, kf_error *error) {
  kf_balance *b = &gas->balance;
  evaluate_species(gas, T, v);
  if (!gas->frozen) {
    if (gas->solved)
      predict_amounts(gas, T, v);
    else
      kf_guess_amounts(b);
    gas->solved = kf_solve_balance(b);
    if (!gas->solved)
      return kf_fail(error, KF_SOLVE_FAILED,
                     "the composition does not converge at %g K", T);
    kf_respond(b, gas->energies, gas->response_T);
    kf_respond(b, gas->ones, gas->response_v);
  }
  gas->now = summed_state(gas, T, v);
  return true;
}

bool kf_check_heat_capacity(const kf_gas *gas, kf_error *error) {
  const kf_components *c = &gas->balance.components;
  double cv = 0;
  for (int i = 0; i < c->species_count; i++)
    cv += amounts_in(gas)[i] * (gas->cp[c->in_model[i]] - KF_GAS_CONSTANT);
  return cv > 0 ||
         kf_fail(error, KF_SOLVE_FAILED,
                 "the thermo gives the gas no positive heat capacity at %.0f K",
                 gas->now.T);
}

/* Amounts near the seeds' come from the seeds, so are written as 0. */
void kf_store_gas(const kf_gas *gas, double *y) {
  const kf_components *c = &gas->balance.components;
  const double *amounts = amounts_in(gas);
  const double per_volume = 1 / (gas->now.v * gas->molar_mass);
  y[0] = gas->now.T;
  memset(y + 1, 0, (size_t)c->elements.species_count * sizeof *y);
  for (int i = 0; i < c->species_count; i++)
    if (amounts[i] > 1e20 * KF_SEED_AMOUNT)
      y[1 + c->in_model[i]] = amounts[i] * per_volume;
}

/* At constant entropy, du = -P dv. */
double kf_isentropic_exponent(const kf_gas_state *state) {
  const double T_v = -(state->u_v + state->P * state->v) / state->u_T;
  return -(state->P_v + state->P_T * T_v) / state->P;
}
