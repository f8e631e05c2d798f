/* Counterflow flames and their extinction, against Cantera's on an infinitely
 * fine grid. */
#include "flame_trial.h"

static void scale_velocities(trial *t, double factor) {
  t->conditions.velocity *= factor;
  t->conditions.oxidizer_velocity *= factor;
}

static double strain_rate_of(const kf_flame_conditions *c) {
  return (c->velocity + c->oxidizer_velocity) / c->width;
}

static void assert_plug_flows(const trial *t) {
  const kf_flame_profile p = profile_of(t);
  const int last = p.points - 1;
  assert_close(p.velocity[0], t->conditions.velocity, 1e-3);
  assert_close(p.velocity[last], -t->conditions.oxidizer_velocity, 1e-3);
  assert_close(p.T[0], t->gases[0][0], 1e-9);
  assert_close(p.T[last], t->gases[1][0], 1e-9);
  assert_within(p.spread_rate[0], 0, 1e-6);
  assert_within(p.spread_rate[last], 0, 1e-6);
}

static void a_counterflow_has_canteras_peak_and_strain(void **state) {
  (void)state;
  static const double tolerances[] = {0, 1e-3};
  for (int i = 0; i < COUNT(tolerances); i++) {
    trial t;
    open_trial(&t, hydrogen, "counterflow",
               WITH(.type = KF_COUNTERFLOW_FLAME, .tolerance = tolerances[i]));
    burn(&t);
    assert_honest_heat(&t);
    assert_plug_flows(&t);
    assert_close(t.result.strain_rate, strain_rate_of(&t.conditions), 1e-12);
    assert_close(t.result.max_strain_rate, stored(t.name, "max_strain_rate"),
                 2 * t.tolerance);
    assert_true(isnan(t.result.speed));
    kf_flame_free(t.flame);
  }
}

static void extinction_is_found_from_below_and_above(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "extinction", WITH(.type = KF_COUNTERFLOW_FLAME));
  t.conditions.from_scratch = 1;
  scale_velocities(&t, 1e-3); /* so slow that the inlets would quench it */
  for (int side = 0; side < 2; side++) {
    assert_done(kf_flame_extinction, t.flame, &t.conditions, &t.result);
    assert_int_equal(t.result.outcome, KF_FLAME_BURNS);
    assert_honest(&t, "strain_rate", t.result.strain_rate);
    scale_velocities(&t,
                     3 * t.result.strain_rate / strain_rate_of(&t.conditions));
  }
  kf_flame_free(t.flame);
}

/* The first is hardly hotter than its air. The second is far hotter than its
 * equilibrium gas, and its inlet limits the supply of fuel. */
static void weak_counterflows_have_canteras_heat(void **state) {
  (void)state;
  static const char *const names[] = {"hot_air", "dilute"};
  for (int i = 0; i < COUNT(names); i++) {
    trial t;
    open_trial(&t, hydrogen, names[i], WITH(.type = KF_COUNTERFLOW_FLAME));
    burn(&t);
    assert_honest_heat(&t);
    kf_flame_free(t.flame);
  }
}

/* The middle branch of the S-curve is cooler than its turning point. */
static void a_counterflow_stays_on_the_burning_branch(void **state) {
  (void)state;
  static const double shares[] = {0.3, 0.9, 0.5, 0.97, 0.8, 0.99};
  trial t;
  open_trial(&t, hydrogen, "extinction", WITH(.type = KF_COUNTERFLOW_FLAME));
  assert_done(kf_flame_extinction, t.flame, &t.conditions, &t.result);
  const kf_flame_result last = t.result;
  for (int i = 0; i < 2 * COUNT(shares); i++) {
    scale_velocities(&t, shares[i % COUNT(shares)] * last.strain_rate /
                             strain_rate_of(&t.conditions));
    t.conditions.from_scratch = i >= COUNT(shares);
    burn(&t);
    assert_true(t.result.peak_temperature > last.peak_temperature);
  }
  kf_flame_free(t.flame);
}

/* The slow air holds this flame against its own inlet. */
static void unequal_jets_burn_from_scratch_as_from_a_neighbour(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "counterflow", WITH(.type = KF_COUNTERFLOW_FLAME));
  const double total = 68000 / (KF_GAS_CONSTANT * 300);
  t.gases[0][0] = t.gases[1][0] = 300;
  t.gases[0][1 + H2] = 0.94 * total;
  t.gases[0][1 + N2] = 0.06 * total;
  t.gases[1][1 + O2] = total / 3;
  t.gases[1][1 + N2] = 2 * total / 3;
  t.conditions.width = 0.02;
  t.conditions.oxidizer_velocity = 0.237;
  for (int i = 0; i < 6; i++) {
    t.conditions.velocity = ldexp(1, i);
    burn(&t);
  }
  const kf_flame_result followed = t.result;
  t.conditions.from_scratch = 1;
  burn(&t);
  assert_close(t.result.heat_release, followed.heat_release, followed.error);
  kf_flame_free(t.flame);
}

static void a_flame_that_fades_in_hot_air_has_no_extinction(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "hot_air", WITH(.type = KF_COUNTERFLOW_FLAME));
  assert_done(kf_flame_extinction, t.flame, &t.conditions, &t.result);
  assert_int_equal(t.result.outcome, KF_FLAME_AUTOIGNITES);
  scale_velocities(&t, 1e4);
  solve_to(&t, KF_NO_FLAME);
  kf_flame_free(t.flame);
}

/* A flame that is far thinner than the gap feels only the strain rate. */
static void a_thin_flames_extinction_ignores_the_width(void **state) {
  (void)state;
  double strain_rates[2];
  trial t;
  open_trial(&t, hydrogen, "extinction", WITH(.type = KF_COUNTERFLOW_FLAME));
  for (int i = 0; i < 2; i++) {
    t.conditions.width = 1 + i;
    assert_done(kf_flame_extinction, t.flame, &t.conditions, &t.result);
    strain_rates[i] = t.result.strain_rate;
  }
  assert_close(strain_rates[0], strain_rates[1], 2e-3);
  kf_flame_free(t.flame);
}

static void a_counterflow_burns_only_below_extinction(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "extinction", WITH(.type = KF_COUNTERFLOW_FLAME));
  scale_velocities(&t, 0.95 * stored(t.name, "strain_rate") /
                           strain_rate_of(&t.conditions));
  burn(&t);
  scale_velocities(&t, 1.05 / 0.95);
  solve_to(&t, KF_NO_FLAME);
  assert_no_flame(&t);
  kf_flame_free(t.flame);
}

static void air_against_air_burns_at_no_strain_rate(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "extinction", WITH(.type = KF_COUNTERFLOW_FLAME));
  hydrogen_in_air(0, 300, ATM, t.gases[0]);
  assert_done(kf_flame_extinction, t.flame, &t.conditions, &t.result);
  assert_int_equal(t.result.outcome, KF_NO_FLAME);
  assert_no_flame(&t);
  kf_flame_free(t.flame);
}

/* An argument chooses tests by a pattern. */
int main(int argc, char **argv) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_counterflow_has_canteras_peak_and_strain),
      cmocka_unit_test(extinction_is_found_from_below_and_above),
      cmocka_unit_test(weak_counterflows_have_canteras_heat),
      cmocka_unit_test(a_counterflow_stays_on_the_burning_branch),
      cmocka_unit_test(unequal_jets_burn_from_scratch_as_from_a_neighbour),
      cmocka_unit_test(a_flame_that_fades_in_hot_air_has_no_extinction),
      cmocka_unit_test(a_thin_flames_extinction_ignores_the_width),
      cmocka_unit_test(a_counterflow_burns_only_below_extinction),
      cmocka_unit_test(air_against_air_burns_at_no_strain_rate),
  };
  if (argc > 1)
    cmocka_set_test_filter(argv[1]);
  return cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
}
