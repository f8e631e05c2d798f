/* What the tests of flames share. */
#pragma once

#include "stored_flames.h"

enum { REACTIONS = 29 }; /* of h2.yaml */

#define ATM 101325.0
#define DEFAULT_TOLERANCE 0.01
#define WITH(...) ((kf_flame_settings){sizeof(kf_flame_settings), __VA_ARGS__})
#define DEFAULTS KF_INIT(kf_flame_settings)

static const kf_model *hydrogen;

/* A solver, with its conditions and its last result. */
typedef struct trial {
  const char *name;
  kf_flame *flame;
  double tolerance;
  double gases[2][MOST_VALUES];
  kf_flame_conditions conditions;
  kf_flame_result result;
} trial;

/* The conditions are those of the stored flame `name`. */
static inline void open_trial(trial *t, const kf_model *model, const char *name,
                              kf_flame_settings settings) {
  *t = (trial){name, .result = KF_INIT(kf_flame_result)};
  t->tolerance = settings.tolerance ? settings.tolerance : DEFAULT_TOLERANCE;
  t->conditions = stored_conditions(name, t->gases);
  assert_done(kf_flame_create, model, NULL, &settings, &t->flame);
}

static inline void solve_to(trial *t, kf_flame_outcome outcome) {
  assert_done(kf_flame_solve, t->flame, &t->conditions, &t->result);
  assert_string_equal(kf_flame_outcome_name(t->result.outcome),
                      kf_flame_outcome_name(outcome));
}

static inline void burn(trial *t) {
  solve_to(t, KF_FLAME_BURNS);
  assert_true(t->result.error > 0 && t->result.error <= t->tolerance);
}

static inline kf_flame_profile profile_of(const trial *t) {
  kf_flame_profile profile = KF_INIT(kf_flame_profile);
  assert_done(kf_flame_get_profile, t->flame, &profile);
  assert_int_equal(profile.points, t->result.points);
  return profile;
}

/* The true error is within the tolerance, and within twice the stated one. */
static inline void assert_honest(const trial *t, const char *quantity,
                                 double value) {
  const double error = fabs(value / stored(t->name, quantity) - 1);
  const double allowed = fmin(t->tolerance, 2 * t->result.error);
  if (!(error <= allowed + doubt_in(t->name, quantity)))
    fail_msg("%s: %s is %.7g, which is off by %.2g at a tolerance of %g, with "
             "a stated error of %.2g",
             t->name, quantity, value, error, t->tolerance, t->result.error);
}

static inline kf_flame_result checked_speed(const kf_model *model,
                                            const char *name,
                                            kf_flame_settings settings) {
  trial t;
  open_trial(&t, model, name, settings);
  burn(&t);
  assert_honest(&t, "flame_speed", t.result.speed);
  kf_flame_free(t.flame);
  return t.result;
}

static inline void hydrogen_in_air(double phi, double T, double P, double *y) {
  const double oxygen = P / (KF_GAS_CONSTANT * T) / (2 * phi + 4.76);
  memset(y, 0, SIZE * sizeof *y);
  y[0] = T;
  y[1 + H2] = 2 * phi * oxygen;
  y[1 + O2] = oxygen;
  y[1 + N2] = 3.76 * oxygen;
}

static inline void assert_no_profile(const trial *t) {
  kf_flame_profile profile = KF_INIT(kf_flame_profile);
  double sensitivities[REACTIONS];
  assert_int_equal(kf_flame_get_profile(t->flame, &profile, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(kf_flame_sensitivity(t->flame, sensitivities, NULL),
                   KF_BAD_INPUT);
}

static inline void assert_no_flame(const trial *t) {
  assert_int_equal(t->result.points, 0);
  assert_true(isnan(t->result.peak_temperature));
  assert_true(isnan(t->result.heat_release));
  assert_no_profile(t);
}

static inline void assert_honest_heat(const trial *t) {
  assert_honest(t, "peak_temperature", t->result.peak_temperature);
  assert_honest(t, "heat_release", t->result.heat_release);
}

static inline int load_hydrogen(void **state) {
  (void)state;
  return kf_model_load("h2.yaml", &hydrogen, NULL);
}

static inline int free_hydrogen(void **state) {
  (void)state;
  kf_model_free(hydrogen);
  return 0;
}
