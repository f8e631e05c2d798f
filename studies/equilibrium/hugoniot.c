#include "studies/equilibrium/hugoniot.h"

#include "studies/equilibrium/search.h"

enum { MOST_ITERATIONS = 300 };
static const double tolerance = 1e-12;

/* The energy above the Hugoniot's, and its derivatives in ln T and ln v. */
typedef struct excess {
  double value, by_T, by_v;
} excess;

static excess excess_energy(const kf_gas *gas) {
  const kf_gas_state *a = &gas->start;
  const kf_gas_state *b = &gas->now;
  const double mean_P = (a->P + b->P) / 2;
  const double compression = a->v - b->v;
  return (excess){b->u - a->u - mean_P * compression,
                  b->u_T - b->P_T * compression / 2,
                  b->u_v - b->P_v * compression / 2 + mean_P * b->v};
}

double kf_hugoniot_dv_dP(const kf_gas *gas) {
  const excess e = excess_energy(gas);
  return gas->now.v / (gas->now.P_v - gas->now.P_T * e.by_v / e.by_T);
}

/* Newton's step in ln v towards the pressure P, at fixed T. */
static double expansion_to(const kf_gas_state *now, double P) {
  return log(P / now->P) * now->P / now->P_v;
}

bool kf_reach_isotherm_at_P(kf_gas *gas, double P, kf_error *error) {
  const kf_gas_state *now = &gas->now;
  kf_search search = {.low = now->v * 1e-6, .high = now->v * 1e6};
  double v = now->v;
  for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    if (!kf_move_gas(gas, now->T, v, error))
      return false;
    const double expansion = expansion_to(now, P);
    kf_narrow_search(&search, v, -expansion, true, false);
    if (fabs(expansion) < tolerance)
      return true;
    v = kf_next_in_search(&search, v, v * exp(expansion));
  }
  return kf_fail(error, KF_SOLVE_FAILED, "no density gives the gas %g Pa", P);
}

/* Far outside its range a polynomial means nothing, so T moves in short steps
 * once it is past an ordinary flame's. */
static double limited(double next, double T) {
  return fmax(T / 2, fmin(next, fmax(1.25 * T, 2200)));
}

static bool fail_to_find_T(const kf_gas *gas, kf_error *error) {
  double range[2];
  kf_model_thermo_range(gas->model, range);
  return kf_fail(error, KF_SOLVE_FAILED,
                 "no temperature gives the gas its energy; the search ended "
                 "at %.0f K and the thermo's range is %.0f to %.0f K",
                 gas->now.T, range[0], range[1]);
}

/* Newton's method in T and v together, at the pressure P or, if that is 0, at
 * the start's volume. Only T has a bracket. Its residual is extrapolated to the
 * right pressure, so is trusted only when that pressure is near. */
static bool reach_hugoniot(kf_gas *gas, double P, kf_error *error) {
  const kf_gas_state *now = &gas->now;
  kf_search search = {.low = 20, .high = 30000};
  double T = now->T;
  double v = P > 0 ? now->v * now->P / P : gas->start.v;
  for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    if (!kf_move_gas(gas, T, v, error))
      return false;
    const excess e = excess_energy(gas);
    const double expansion = P > 0 ? expansion_to(now, P) : 0;
    const double v_T = P > 0 ? -now->P_T / now->P_v : 0;
    const double residual = e.value + e.by_v * expansion;
    const double capacity = e.by_T + e.by_v * v_T;
    const double heating = -residual / capacity;
    const bool rising = capacity > 0;
    if (rising && fabs(heating) + fabs(expansion) < tolerance)
      return true;
    if (!(fabs(expansion) < 0.1 * sqrt(fmin(1, fabs(heating))) + tolerance)) {
      if (!kf_reach_isotherm_at_P(gas, P, error))
        return false;
      v = now->v;
      continue;
    }
    kf_narrow_search(&search, T, residual, rising, T > 300);
    if (kf_search_is_closed(&search))
      return (search.crossed_low && search.crossed_high) ||
             fail_to_find_T(gas, error);
    T = limited(kf_next_in_search(&search, T, rising ? T + T * heating : 0), T);
    v *= exp(expansion) * pow(T / now->T, v_T);
  }
  return fail_to_find_T(gas, error);
}

bool kf_reach_hugoniot_at_P(kf_gas *gas, double P, kf_error *error) {
  return reach_hugoniot(gas, P, error);
}

bool kf_reach_hugoniot_at_start_volume(kf_gas *gas, kf_error *error) {
  return reach_hugoniot(gas, 0, error);
}
