/* Flames, against Cantera's on an infinitely fine grid and against closed
 * forms. */
#include "stored_flames.h"

#include <limits.h>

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
static void open_trial(trial *t, const kf_model *model, const char *name,
                       kf_flame_settings settings) {
  *t = (trial){name, .result = KF_INIT(kf_flame_result)};
  t->tolerance = settings.tolerance ? settings.tolerance : DEFAULT_TOLERANCE;
  t->conditions = stored_conditions(name, t->gases);
  assert_done(kf_flame_create, model, NULL, &settings, &t->flame);
}

static void solve_to(trial *t, kf_flame_outcome outcome) {
  assert_done(kf_flame_solve, t->flame, &t->conditions, &t->result);
  assert_string_equal(kf_flame_outcome_name(t->result.outcome),
                      kf_flame_outcome_name(outcome));
}

static void burn(trial *t) {
  solve_to(t, KF_FLAME_BURNS);
  assert_true(t->result.error > 0 && t->result.error <= t->tolerance);
}

static kf_flame_profile profile_of(const trial *t) {
  kf_flame_profile profile = KF_INIT(kf_flame_profile);
  assert_done(kf_flame_get_profile, t->flame, &profile);
  assert_int_equal(profile.points, t->result.points);
  return profile;
}

/* The true error is within the tolerance, and within twice the stated one. */
static void assert_honest(const trial *t, const char *quantity, double value) {
  const double error = fabs(value / stored(t->name, quantity) - 1);
  const double allowed = fmin(t->tolerance, 2 * t->result.error);
  if (!(error <= allowed + doubt_in(t->name, quantity)))
    fail_msg("%s: %s is %.7g, which is off by %.2g at a tolerance of %g, with "
             "a stated error of %.2g",
             t->name, quantity, value, error, t->tolerance, t->result.error);
}

static kf_flame_result checked_speed(const kf_model *model, const char *name,
                                     kf_flame_settings settings) {
  trial t;
  open_trial(&t, model, name, settings);
  burn(&t);
  assert_honest(&t, "flame_speed", t.result.speed);
  kf_flame_free(t.flame);
  return t.result;
}

static void hydrogen_in_air(double phi, double T, double P, double *y) {
  const double oxygen = P / (KF_GAS_CONSTANT * T) / (2 * phi + 4.76);
  memset(y, 0, SIZE * sizeof *y);
  y[0] = T;
  y[1 + H2] = 2 * phi * oxygen;
  y[1 + O2] = oxygen;
  y[1 + N2] = 3.76 * oxygen;
}

static void assert_no_profile(const trial *t) {
  kf_flame_profile profile = KF_INIT(kf_flame_profile);
  double sensitivities[REACTIONS];
  assert_int_equal(kf_flame_get_profile(t->flame, &profile, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(kf_flame_sensitivity(t->flame, sensitivities, NULL),
                   KF_BAD_INPUT);
}

static void assert_no_flame(const trial *t) {
  assert_int_equal(t->result.points, 0);
  assert_true(isnan(t->result.peak_temperature));
  assert_true(isnan(t->result.heat_release));
  assert_no_profile(t);
}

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

static void assert_honest_heat(const trial *t) {
  assert_honest(t, "peak_temperature", t->result.peak_temperature);
  assert_honest(t, "heat_release", t->result.heat_release);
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

/* Counterflows. */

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
    assert_honest(&t, "peak_temperature", t.result.peak_temperature);
    assert_honest(&t, "heat_release", t.result.heat_release);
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

/* Bad input. */

static void assert_not_created(const kf_model *model,
                               kf_flame_settings settings, const char *words) {
  kf_flame *flame = NULL;
  kf_error error;
  assert_int_equal(kf_flame_create(model, NULL, &settings, &flame, &error),
                   KF_BAD_INPUT);
  assert_null(flame);
  if (!strstr(error.message, words))
    fail_msg("\"%s\" lacks \"%s\"", error.message, words);
}

static void species_without_transport_data_are_named(void **state) {
  (void)state;
  const kf_model *model = load("n-dodecane.yaml", NULL);
  assert_not_created(model, DEFAULTS, "no transport data");
  assert_not_created(model, DEFAULTS, kf_model_species_name(model, 0));
  kf_model_free(model);
}

static void bad_settings_are_refused(void **state) {
  (void)state;
  static const double tolerances[] = {-0.01, 1e-6, 0.2, NAN};
  for (int i = 0; i < COUNT(tolerances); i++)
    assert_not_created(hydrogen, WITH(.tolerance = tolerances[i]), "tolerance");
  assert_not_created(hydrogen, WITH(.type = (kf_flame_type)3), "type");
  assert_not_created(hydrogen, (kf_flame_settings){0}, "struct_size");
  assert_not_created(NULL, DEFAULTS, "");
  assert_int_equal(kf_flame_create(hydrogen, NULL, NULL, NULL, NULL),
                   KF_BAD_INPUT);
  kf_flame_free(NULL);
}

static void assert_refused(trial *t) {
  assert_int_equal(kf_flame_solve(t->flame, &t->conditions, &t->result, NULL),
                   KF_BAD_INPUT);
}

/* Each bad value takes the place of `value` in turn. */
static void assert_needs_positive(trial *t, double *value, bool may_be_zero) {
  const double good = *value, bad[] = {0, -1, NAN, INFINITY};
  for (int i = may_be_zero; i < COUNT(bad); i++) {
    *value = bad[i];
    assert_refused(t);
  }
  *value = good;
}

static void bad_premixed_conditions_are_refused(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "burner", WITH(.type = KF_BURNER_FLAME));
  assert_no_profile(&t);
  assert_needs_positive(&t, &t.gases[0][0], false);
  assert_needs_positive(&t, &t.gases[0][1 + H2], true);
  assert_needs_positive(&t, &t.conditions.velocity, false);
  assert_needs_positive(&t, &t.conditions.width, true);
  assert_int_equal(kf_flame_solve(NULL, &t.conditions, &t.result, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(kf_flame_solve(t.flame, NULL, &t.result, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(kf_flame_solve(t.flame, &t.conditions, NULL, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(kf_flame_extinction(t.flame, &t.conditions, &t.result, NULL),
                   KF_BAD_INPUT);

  double sensitivities[REACTIONS];
  burn(&t);
  assert_int_equal(kf_flame_sensitivity(t.flame, sensitivities, NULL),
                   KF_BAD_INPUT);
  memset(t.gases[0] + 1, 0, SPECIES * sizeof(double));
  assert_refused(&t);
  t.conditions.inlet = NULL;
  assert_refused(&t);
  kf_flame_free(t.flame);
}

static void bad_counterflow_conditions_are_refused(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "counterflow", WITH(.type = KF_COUNTERFLOW_FLAME));
  assert_needs_positive(&t, &t.gases[1][0], false);
  assert_needs_positive(&t, &t.conditions.velocity, false);
  assert_needs_positive(&t, &t.conditions.oxidizer_velocity, false);
  assert_needs_positive(&t, &t.conditions.width, false);
  hydrogen_in_air(0, 300, 2 * ATM, t.gases[1]);
  assert_refused(&t);
  t.conditions.oxidizer = NULL;
  assert_refused(&t);
  kf_flame_free(t.flame);
}

/* Interrupts and PETSc's options. */

typedef struct host {
  long polls, patience;
} host;

static int interrupt(void *data) {
  host *h = data;
  return h->polls++ >= h->patience;
}

static void check_interrupts(const char *name, kf_flame_type type,
                             const char *quantity) {
  const bool free_flame = type == KF_FREE_FLAME;
  kf_status (*const call)(kf_flame *, const kf_flame_conditions *,
                          kf_flame_result *, kf_error *) =
      free_flame ? kf_flame_solve : kf_flame_extinction;
  host h = {0, LONG_MAX};
  trial t;
  open_trial(&t, hydrogen, name,
             WITH(.type = type, .interrupt = interrupt, .interrupt_data = &h));
  t.conditions.from_scratch = 1;
  assert_done(call, t.flame, &t.conditions, &t.result);
  const long polls = h.polls;
  assert_true(polls >= 10);

  for (int halves = 0; halves <= 2; halves++) {
    h = (host){0, (polls - 1) * halves / 2};
    assert_int_equal(call(t.flame, &t.conditions, &t.result, NULL),
                     KF_INTERRUPTED);
    assert_no_profile(&t);
  }
  h.patience = LONG_MAX;
  t.conditions.from_scratch = 0;
  assert_done(call, t.flame, &t.conditions, &t.result);
  assert_honest(&t, quantity,
                free_flame ? t.result.speed : t.result.strain_rate);
  kf_flame_free(t.flame);
}

static void an_interrupt_stops_a_call_and_spares_the_solver(void **state) {
  (void)state;
  check_interrupts("stoichiometric", KF_FREE_FLAME, "flame_speed");
  check_interrupts("extinction", KF_COUNTERFLOW_FLAME, "strain_rate");
}

static void options_reach_snes(void **state) {
  (void)state;
  char path[] = "/tmp/kinforge-snes-XXXXXX", options[64], text[256] = "";
  FILE *file = fdopen(mkstemp(path), "r");
  assert_non_null(file);
  snprintf(options, sizeof options, "-snes_monitor ascii:%s", path);
  checked_speed(hydrogen, "rich", WITH(.petsc_options = options));
  const size_t length = fread(text, 1, sizeof text - 1, file);
  fclose(file);
  remove(path);
  assert_true(length > 0);
  assert_non_null(strstr(text, "SNES Function norm"));
}

/* PETSc reads some options only as it solves, so either call may refuse. */
static void a_misspelt_option_is_refused_by_name(void **state) {
  (void)state;
  const kf_flame_settings settings = WITH(.petsc_options = "-snes_monitr");
  double gases[2][MOST_VALUES];
  const kf_flame_conditions conditions = stored_conditions("rich", gases);
  kf_flame_result result = KF_INIT(kf_flame_result);
  kf_flame *flame = NULL;
  kf_error error;
  kf_status status = kf_flame_create(hydrogen, NULL, &settings, &flame, &error);
  if (status == KF_OK)
    status = kf_flame_solve(flame, &conditions, &result, &error);
  assert_int_equal(status, KF_BAD_INPUT);
  assert_non_null(strstr(error.message, "snes_monitr"));
  kf_flame_free(flame);
}

/* An argument chooses tests by a pattern, such as "*burner*". */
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
      cmocka_unit_test(a_counterflow_has_canteras_peak_and_strain),
      cmocka_unit_test(extinction_is_found_from_below_and_above),
      cmocka_unit_test(weak_counterflows_have_canteras_heat),
      cmocka_unit_test(a_counterflow_stays_on_the_burning_branch),
      cmocka_unit_test(unequal_jets_burn_from_scratch_as_from_a_neighbour),
      cmocka_unit_test(a_flame_that_fades_in_hot_air_has_no_extinction),
      cmocka_unit_test(a_thin_flames_extinction_ignores_the_width),
      cmocka_unit_test(a_counterflow_burns_only_below_extinction),
      cmocka_unit_test(air_against_air_burns_at_no_strain_rate),
      cmocka_unit_test(species_without_transport_data_are_named),
      cmocka_unit_test(bad_settings_are_refused),
      cmocka_unit_test(bad_premixed_conditions_are_refused),
      cmocka_unit_test(bad_counterflow_conditions_are_refused),
      cmocka_unit_test(an_interrupt_stops_a_call_and_spares_the_solver),
      cmocka_unit_test(options_reach_snes),
      cmocka_unit_test(a_misspelt_option_is_refused_by_name),
  };
  if (argc > 1)
    cmocka_set_test_filter(argv[1]);
  hydrogen = load("h2.yaml", NULL);
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  kf_model_free(hydrogen);
  return failures;
}
