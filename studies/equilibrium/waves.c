#include "studies/equilibrium/waves.h"

#include "studies/equilibrium/hugoniot.h"
#include "studies/equilibrium/search.h"

/* What picks one point of the Hugoniot: a residual that rises through 0 there,
 * and its derivative in P. */
typedef struct residual {
  double value, derivative;
} residual;

typedef residual condition(const kf_gas *gas, double speed);

static double rise_in_P(const kf_gas *gas) { return gas->now.P - gas->start.P; }
static double fall_in_v(const kf_gas *gas) { return gas->start.v - gas->now.v; }

static double sound_speed(const kf_gas_state *state) {
  return sqrt(kf_isentropic_exponent(state) * state->P * state->v);
}

/* Rayleigh's line. It crosses the Hugoniot twice, and the residual rises only
 * at the higher pressure, which is the shock's. */
static residual has_wave_speed(const kf_gas *gas, double speed) {
  const double flux = speed / gas->start.v;
  return (residual){rise_in_P(gas) - flux * flux * fall_in_v(gas),
                    1 + flux * flux * kf_hugoniot_dv_dP(gas)};
}

static residual changes_gas_speed_by(const kf_gas *gas, double speed) {
  return (residual){rise_in_P(gas) * fall_in_v(gas) - speed * speed,
                    fall_in_v(gas) - rise_in_P(gas) * kf_hugoniot_dv_dP(gas)};
}

/* The residual is positive if the gas leaves the wave slower than sound. Its
 * derivative omits the slow change of the isentropic exponent. */
static residual leaves_at_sound_speed(const kf_gas *gas, double unused) {
  (void)unused;
  const kf_gas_state *now = &gas->now;
  const double stiffness = kf_isentropic_exponent(now) * now->P;
  const double strain = rise_in_P(gas) / stiffness;
  return (residual){fall_in_v(gas) - now->v * strain,
                    -kf_hugoniot_dv_dP(gas) * (1 + strain) -
                        now->v * gas->start.P / (now->P * stiffness)};
}

/* Searches above the pressure `least`, from P. If no point meets the condition,
 * the message is `why_not`. */
static bool find_point(kf_gas *gas, condition *is_met, double speed,
                       double least, double P, const char *why_not,
                       kf_error *error) {
  kf_search search = {.low = least, .high = 100 * P};
  for (int iteration = 0; iteration < 200; iteration++) {
    if (!kf_reach_hugoniot_at_P(gas, P, error))
      return false;
    const residual r = is_met(gas, speed);
    const bool rising = r.derivative > 0;
    const double newton = rising ? P - r.value / r.derivative : 0;
    kf_narrow_search(&search, P, r.value, rising, false);
    const bool closed = kf_search_is_closed(&search);
    if (fabs(newton - P) < 1e-10 * P ||
        (closed && search.crossed_low && search.crossed_high))
      return true;
    if (closed)
      break;
    P = fmin(2 * P, kf_next_in_search(&search, P, newton));
  }
  return kf_fail(error, KF_SOLVE_FAILED, "%s", why_not);
}

bool kf_reach_chapman_jouguet(kf_gas *gas, double *speed, kf_error *error) {
  static const char *const inert = "the gas releases no heat to detonate with";
  if (!kf_reach_hugoniot_at_start_volume(gas, error))
    return false;
  const double explosion = gas->now.P;
  if (rise_in_P(gas) < 1e-8 * explosion)
    return kf_fail(error, KF_SOLVE_FAILED, "%s", inert);
  const double guess = explosion + sqrt(explosion * rise_in_P(gas));
  if (!find_point(gas, leaves_at_sound_speed, 0, explosion, guess, inert,
                  error))
    return false;
  *speed = gas->start.v * sqrt(rise_in_P(gas) / fall_in_v(gas));
  return true;
}

/* The search starts where Rayleigh's line ends, at v = 0. */
bool kf_cross_incident_shock(kf_gas *gas, double speed, double *gas_speed,
                             kf_error *error) {
  const kf_gas_state *start = &gas->start;
  if (!(speed > sound_speed(start)))
    return kf_fail(error, KF_SOLVE_FAILED,
                   "%g m/s is not above the sound speed of %g m/s", speed,
                   sound_speed(start));
  if (!find_point(gas, has_wave_speed, speed, start->P,
                  start->P + speed * speed / start->v,
                  gas->frozen ? "the shock is too weak to resolve"
                              : "a shock that ends in equilibrium must be "
                                "faster than the Chapman-Jouguet speed",
                  error))
    return false;
  *gas_speed = speed * fall_in_v(gas) / start->v;
  return true;
}

/* The search starts at the shock of a gas with constant heat capacities. */
bool kf_cross_reflected_shock(kf_gas *gas, double gas_speed, double *speed,
                              kf_error *error) {
  const kf_gas_state *start = &gas->start;
  const double push = (kf_isentropic_exponent(start) + 1) * gas_speed / 4;
  const double guess = push + hypot(push, sound_speed(start));
  if (!find_point(gas, changes_gas_speed_by, gas_speed, start->P,
                  start->P + gas_speed * guess / start->v,
                  "no reflected shock brings the gas to rest", error))
    return false;
  *speed = gas_speed * gas->now.v / fall_in_v(gas);
  return gas->frozen || *speed < (1 + 1e-6) * sound_speed(&gas->now) ||
         kf_fail(error, KF_SOLVE_FAILED,
                 "the reflected shock would become a Chapman-Jouguet "
                 "detonation with an expansion behind it");
}
