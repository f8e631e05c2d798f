/* Free and burner flames, against Cantera's on an infinitely fine grid and
 * against closed forms. */
#include "flame_trial.h"

/* Free flames. */

static void speeds_meet_each_tolerance_with_an_honest_error(void **state) {
  (void)state;
  static const char *const names[] = {"stoichiometric", "lean", "rich",
                                      "compressed"};
  static const double tolerances[] = {0.05, 0, 1e-3};
  for (int i = 0; i < COUNT(names); i++)
    for (int j = 0; j < COUNT(tolerances); j++)
      checked_speed(hydrogen, names[i], WITH(.tolerance = tolerances[j]));
}

static void each_instruction_set_has_canteras_speed(void **state) {
  (void)state;
  static const char *const sets[] = {"scalar", "portable", "avx2", "avx512"};
  for (int i = 0; i < COUNT(sets); i++) {
    const kf_model *model = load("h2.yaml", sets[i]);
    if (model)
      checked_speed(model, "soret", WITH(.multicomponent = 1, .soret = 1));
    kf_model_free(model);
  }
}

/* A hundredth of the error takes 10 times the points at second order, and 100
 * times at first. Grids come in steps of up to 2. The finest flame is the
 * reference, since Cantera's fits of transport move the speed by about 1e-4. */
static void the_scheme_is_of_second_order(void **state) {
  (void)state;
  static const double tolerances[] = {1e-3, 1e-4, 1e-5};
  kf_flame_result r[COUNT(tolerances)];
  for (int i = 0; i < COUNT(tolerances); i++) {
    trial t;
    open_trial(&t, hydrogen, "lean", WITH(.tolerance = tolerances[i]));
    burn(&t);
    r[i] = t.result;
    kf_flame_free(t.flame);
  }
  assert_in_range(r[2].points, r[0].points + 1, 20 * r[0].points);
  assert_close(r[1].speed, r[2].speed, 2 * r[1].error);
}

/* Hydrogen atoms diffuse, and react, far ahead of this flame's conduction. */
static void a_hot_flames_domain_reaches_the_unburnt_gas(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "hot", DEFAULTS);
  burn(&t);
  assert_honest(&t, "flame_speed", t.result.speed);
  assert_close(profile_of(&t).T[0], t.gases[0][0], 1e-3);
  kf_flame_free(t.flame);
}

/* This very rich flame is below 1000 K, and burns at 2 mm/s. */
static void a_weak_flame_is_found(void **state) {
  (void)state;
  checked_speed(hydrogen, "weak", DEFAULTS);
}

/* The tolerance is small enough to tell the three models apart. */
static void multicomponent_and_soret_have_canteras_speeds(void **state) {
  (void)state;
  checked_speed(hydrogen, "multicomponent",
                WITH(.multicomponent = 1, .tolerance = 2e-3));
  checked_speed(hydrogen, "soret",
                WITH(.multicomponent = 1, .soret = 1, .tolerance = 2e-3));
}

static void the_thickness_comes_from_the_steepest_gradient(void **state) {
  (void)state;
  const kf_flame_result r = checked_speed(hydrogen, "rich", DEFAULTS);
  assert_close((r.burnt_temperature - 300) / r.thickness,
               stored("rich", "steepest_gradient"), 0.02);
  assert_true(isnan(r.strain_rate) && isnan(r.max_strain_rate));
}

static void state_at(const kf_flame_profile *p, int point, double *y) {
  const double *W = kf_model_molar_masses(hydrogen);
  y[0] = p->T[point];
  for (int k = 0; k < SPECIES; k++)
    y[1 + k] = p->density[point] * p->Y[point * SPECIES + k] / W[k];
}

/* The atoms of H, O and N in a kilogram. */
static void atoms_in(const double *y, double atoms[3]) {
  const double *C = y + 1, density = property_of(hydrogen, y, KF_DENSITY);
  atoms[0] = 2 * (C[H2] + C[H2O] + C[H2O2]) + C[H] + C[OH] + C[HO2];
  atoms[1] = 2 * (C[O2] + C[HO2] + C[H2O2]) + C[O] + C[OH] + C[H2O];
  atoms[2] = 2 * C[N2];
  for (int e = 0; e < 3; e++)
    atoms[e] /= density;
}

static double adiabatic_temperature(const double *unburnt) {
  kf_equilibrium *equilibrium = NULL;
  double y[SIZE];
  memcpy(y, unburnt, sizeof y);
  assert_done(kf_equilibrium_create, hydrogen, NULL, &equilibrium);
  assert_done(kf_equilibrate, equilibrium, KF_HOLD_HP, y);
  kf_equilibrium_free(equilibrium);
  return y[0];
}

static void the_burnt_gas_keeps_its_elements_and_enthalpy(void **state) {
  (void)state;
  trial t;
  double burnt[SIZE], before[3], after[3];
  open_trial(&t, hydrogen, "compressed", WITH(.tolerance = 1e-3));
  hydrogen_in_air(1.3, 400, 5 * ATM, t.gases[0]);
  burn(&t);
  const kf_flame_profile p = profile_of(&t);
  state_at(&p, p.points - 1, burnt);

  atoms_in(t.gases[0], before);
  atoms_in(burnt, after);
  for (int e = 0; e < 3; e++)
    assert_close(after[e], before[e], t.tolerance);
  assert_within(property_of(hydrogen, burnt, KF_ENTHALPY),
                property_of(hydrogen, t.gases[0], KF_ENTHALPY),
                t.tolerance * burnt[0] * property_of(hydrogen, burnt, KF_CP));
  assert_close(t.result.burnt_temperature, burnt[0], t.tolerance);
  assert_close(burnt[0], adiabatic_temperature(t.gases[0]), 0.005);
  kf_flame_free(t.flame);
}

static void a_profile_has_one_pressure_and_one_mass_flux(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "stoichiometric", DEFAULTS);
  burn(&t);
  const kf_flame_profile p = profile_of(&t);
  double heat = 0, y[SIZE];
  for (int j = 0; j < p.points; j++) {
    state_at(&p, j, y);
    assert_close(property_of(hydrogen, y, KF_PRESSURE), ATM, 1e-6);
    assert_close(p.density[j] * p.velocity[j], p.density[0] * p.velocity[0],
                 1e-6);
    for (int k = 0; k < SPECIES; k++)
      assert_within(p.X[j * SPECIES + k],
                    y[1 + k] * KF_GAS_CONSTANT * y[0] / ATM, 1e-6);
    if (j > 0) {
      const double dx = p.x[j] - p.x[j - 1];
      assert_true(dx > 0);
      heat += dx * (p.heat_release[j] + p.heat_release[j - 1]) / 2;
    }
  }
  assert_null(p.spread_rate);
  assert_close(p.T[0], 300, 1e-3);
  assert_close(p.velocity[0], t.result.speed, 2 * t.tolerance);
  assert_close(t.result.heat_release, heat, 2 * t.tolerance);
  kf_flame_free(t.flame);
}

/* With one reaction of order n, the mass flux goes as P^(n/2), since neither
 * the conductivity nor the density times a diffusivity depends on P. */
static void a_third_order_flames_speed_goes_as_the_root_of_P(void **state) {
  (void)state;
  const kf_model *model = load("tests/data/one_step.yaml", NULL);
  kf_flame_result results[2];
  double sensitivity = 0;
  trial t;
  open_trial(&t, model, "lean", WITH(.tolerance = 1e-3));
  for (int i = 0; i < 2; i++) {
    const double total = (i ? 25 : 1) * ATM / (KF_GAS_CONSTANT * 300);
    const double y[] = {300, 0.07 * total, 0.2 * total, 0, 0, 0.73 * total};
    memcpy(t.gases[0], y, sizeof y);
    burn(&t);
    results[i] = t.result;
  }
  assert_close(results[1].speed, 5 * results[0].speed, 2 * t.tolerance);
  assert_close(results[1].thickness, results[0].thickness / 125, 0.01);
  assert_done(kf_flame_sensitivity, t.flame, &sensitivity);
  assert_close(sensitivity, 0.5, 0.01);
  kf_flame_free(t.flame);
  kf_model_free(model);
}

/* They sum to 1/2, since multiplying every rate by k multiplies the speed by
 * the root of k. */
static void sensitivities_match_canteras_differences(void **state) {
  (void)state;
  trial t;
  double ours[REACTIONS], theirs[MOST_VALUES], sum = 0;
  assert_int_equal(read_stored("sensitive", "sensitivities", theirs),
                   REACTIONS);
  open_trial(&t, hydrogen, "sensitive", DEFAULTS);
  burn(&t);
  assert_done(kf_flame_sensitivity, t.flame, ours);
  for (int j = 0; j < REACTIONS; j++) {
    assert_within(ours[j], theirs[j], 0.02 * largest_of(theirs, REACTIONS));
    sum += ours[j];
  }
  assert_close(sum, 0.5, 0.02);
  kf_flame_free(t.flame);
}

enum { GRI_SPECIES = 53, GRI_REACTIONS = 325 };

/* Methane's sensitivities, and each of GRI-Mech's species at the outlet. */
static void burn_methane(const char *path, double *sensitivities, double *X) {
  const kf_model *model = load(path, NULL);
  trial t;
  open_trial(&t, model, "methane", DEFAULTS);
  burn(&t);
  assert_honest(&t, "flame_speed", t.result.speed);
  const kf_flame_profile profile = profile_of(&t);
  memcpy(X, profile.X + (profile.points - 1) * kf_model_species_count(model),
         GRI_SPECIES * sizeof *X);
  assert_done(kf_flame_sensitivity, t.flame, sensitivities);
  kf_flame_free(t.flame);
  kf_model_free(model);
}

/* With more species, the linear solver takes the trace ones in groups. */
static void absent_species_change_no_flame(void **state) {
  (void)state;
  double sensitivities[2][GRI_REACTIONS], X[2][GRI_SPECIES];
  burn_methane("gri30.yaml", sensitivities[0], X[0]);
  burn_methane("tests/data/gri30_and_more.yaml", sensitivities[1], X[1]);
  for (int j = 0; j < GRI_REACTIONS; j++)
    assert_within(sensitivities[1][j], sensitivities[0][j], 1e-3);
  for (int k = 0; k < GRI_SPECIES; k++)
    assert_within(X[1][k], X[0][k], 0.02 * X[0][k] + 1e-12);
}

/* Starts from an earlier flame. */

static void a_start_from_another_flame_is_as_accurate(void **state) {
  (void)state;
  static const char *const names[] = {"lean", "compressed", "rich", "lean"};
  trial t;
  open_trial(&t, hydrogen, "lean", DEFAULTS);
  hydrogen_in_air(0.55, 300, ATM, t.gases[0]);
  burn(&t);
  for (int i = 0; i < COUNT(names); i++) {
    t.name = names[i];
    t.conditions = stored_conditions(t.name, t.gases);
    burn(&t);
    assert_honest(&t, "flame_speed", t.result.speed);
  }
  kf_flame_free(t.flame);
}

static void a_start_from_scratch_ignores_earlier_flames(void **state) {
  (void)state;
  const kf_flame_result alone = checked_speed(hydrogen, "rich", DEFAULTS);
  trial t;
  open_trial(&t, hydrogen, "stoichiometric", DEFAULTS);
  burn(&t);
  t.conditions = stored_conditions("rich", t.gases);
  t.conditions.from_scratch = 1;
  burn(&t);
  assert_close(t.result.speed, alone.speed, 0);
  assert_int_equal(t.result.points, alone.points);
  kf_flame_free(t.flame);
}

/* Gases without a steady flame. Each is tried after a flame that burns. */

static void check_outcome(double phi, double T, kf_flame_outcome outcome) {
  trial t;
  open_trial(&t, hydrogen, "stoichiometric", DEFAULTS);
  burn(&t);
  hydrogen_in_air(phi, T, ATM, t.gases[0]);
  for (int from_scratch = 0; from_scratch < 2; from_scratch++) {
    t.conditions.from_scratch = from_scratch;
    solve_to(&t, outcome);
    assert_true(isnan(t.result.speed));
    assert_no_flame(&t);
  }
  t.conditions = stored_conditions(t.name, t.gases);
  burn(&t);
  assert_honest(&t, "flame_speed", t.result.speed);
  kf_flame_free(t.flame);
}

/* At phi = 0.05 the adiabatic temperature is under 500 K. */
static void air_and_a_very_lean_gas_have_no_flame(void **state) {
  (void)state;
  check_outcome(0, 300, KF_NO_FLAME);
  check_outcome(0.05, 300, KF_NO_FLAME);
}

/* At 1500 K it ignites within about 15 microseconds. */
static void a_hot_gas_autoignites(void **state) {
  (void)state;
  check_outcome(1, 1500, KF_FLAME_AUTOIGNITES);
}

/* Burners. */

static double temperature_at(const kf_flame_profile *p, double x) {
  int j = 1;
  while (j < p->points - 1 && p->x[j] < x)
    j++;
  const double share = (x - p->x[j - 1]) / (p->x[j] - p->x[j - 1]);
  return p->T[j - 1] + share * (p->T[j] - p->T[j - 1]);
}

static void a_burner_has_canteras_temperatures(void **state) {
  (void)state;
  static const double tolerances[] = {0, 1e-3};
  double x[MOST_VALUES], T[MOST_VALUES];
  const int places = read_stored("burner", "x", x);
  assert_int_equal(read_stored("burner", "T", T), places);
  for (int i = 0; i < COUNT(tolerances); i++) {
    trial t;
    open_trial(&t, hydrogen, "burner",
               WITH(.type = KF_BURNER_FLAME, .tolerance = tolerances[i]));
    burn(&t);
    assert_honest_heat(&t);
    const kf_flame_profile p = profile_of(&t);
    assert_close(p.T[0], t.gases[0][0], 1e-9);
    assert_close(p.x[p.points - 1], t.conditions.width, 1e-12);
    for (int j = 0; j < places; j++)
      assert_close(temperature_at(&p, x[j]), T[j], 2 * t.tolerance);
    kf_flame_free(t.flame);
  }
}

static void a_burner_blows_off_above_the_free_flames_speed(void **state) {
  (void)state;
  const double speed = stored("rich", "flame_speed");
  trial t;
  open_trial(&t, hydrogen, "rich", WITH(.type = KF_BURNER_FLAME));
  t.conditions.velocity = 1.05 * speed;
  solve_to(&t, KF_FLAME_BLOWS_OFF);
  assert_close(t.result.speed, speed, t.tolerance);
  assert_no_flame(&t);

  /* A slower gas loses more of its heat to the burner. */
  double hotter = adiabatic_temperature(t.gases[0]);
  for (int tenths = 9; tenths > 0; tenths -= 3) {
    t.conditions.velocity = 0.1 * tenths * speed;
    burn(&t);
    assert_close(t.result.speed, speed, t.tolerance);
    assert_true(t.result.burnt_temperature < hotter);
    hotter = t.result.burnt_temperature;
  }
  kf_flame_free(t.flame);
}

/* An argument chooses tests by a pattern. */
int main(int argc, char **argv) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(speeds_meet_each_tolerance_with_an_honest_error),
      cmocka_unit_test(each_instruction_set_has_canteras_speed),
      cmocka_unit_test(the_scheme_is_of_second_order),
      cmocka_unit_test(a_hot_flames_domain_reaches_the_unburnt_gas),
      cmocka_unit_test(a_weak_flame_is_found),
      cmocka_unit_test(multicomponent_and_soret_have_canteras_speeds),
      cmocka_unit_test(the_thickness_comes_from_the_steepest_gradient),
      cmocka_unit_test(the_burnt_gas_keeps_its_elements_and_enthalpy),
      cmocka_unit_test(a_profile_has_one_pressure_and_one_mass_flux),
      cmocka_unit_test(a_third_order_flames_speed_goes_as_the_root_of_P),
      cmocka_unit_test(sensitivities_match_canteras_differences),
      cmocka_unit_test(absent_species_change_no_flame),
      cmocka_unit_test(a_start_from_another_flame_is_as_accurate),
      cmocka_unit_test(a_start_from_scratch_ignores_earlier_flames),
      cmocka_unit_test(air_and_a_very_lean_gas_have_no_flame),
      cmocka_unit_test(a_hot_gas_autoignites),
      cmocka_unit_test(a_burner_has_canteras_temperatures),
      cmocka_unit_test(a_burner_blows_off_above_the_free_flames_speed),
  };
  if (argc > 1)
    cmocka_set_test_filter(argv[1]);
  return cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
}
