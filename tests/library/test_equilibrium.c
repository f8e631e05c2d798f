/* Equilibria of seeded random gases meet the definition of equilibrium. */
#include "check.h"

enum { MOST_SIZE = 128 };

typedef struct gases {
  kf_mechanism *mechanism;
  const kf_model *model;
  kf_equilibrium *equilibrium;
  int n;
} gases;

static gases open_gases(const char *name) {
  gases g = {.n = 0};
  assert_done(kf_mechanism_read, name, NULL, &g.mechanism);
  assert_done(kf_mechanism_model, g.mechanism, NULL, &g.model);
  assert_done(kf_equilibrium_create, g.model, NULL, &g.equilibrium);
  g.n = kf_model_species_count(g.model);
  assert_true(g.n < MOST_SIZE);
  return g;
}

static void close_gases(const gases *g) {
  kf_equilibrium_free(g->equilibrium);
  kf_model_free(g->model);
  kf_mechanism_free(g->mechanism);
}

/* One to four species, in amounts that may differ by 25 decades. */
static void draw_gas(const gases *g, uint64_t *seed, double *y) {
  const double decades = uniform(seed) < 0.5 ? 0 : 25;
  const double total = pow(10, 4 * uniform(seed) - 5);
  memset(y, 0, MOST_SIZE * sizeof *y);
  y[0] = 200 * pow(12, uniform(seed));
  for (int i = 0, count = 1 + (int)(4 * uniform(seed)); i < count; i++)
    y[1 + (int)(g->n * uniform(seed))] +=
        total * pow(10, i ? -decades * uniform(seed) : 0);
}

static double atoms_per_kg(const gases *g, const double *y, int element) {
  const char *symbol = kf_mechanism_element(g->mechanism, element);
  double atoms = 0;
  for (int i = 0; i < g->n; i++)
    atoms += y[1 + i] * kf_mechanism_atoms(g->mechanism, i, symbol);
  return atoms / property_of(g->model, y, KF_DENSITY);
}

/* A dimer's chemical potential is twice that of its halves. */
static void assert_same_potentials(const gases *g, const double *y) {
  static const char *const dimers[][2] = {
      {"H", "H2"}, {"O", "O2"}, {"OH", "H2O2"}, {"CH3", "C2H6"}};
  double h[MOST_SIZE];
  double s[MOST_SIZE];
  const double RT = KF_GAS_CONSTANT * y[0];
  kf_model_species_thermo(g->model, y[0], NULL, h, s);
  for (int pair = 0; pair < COUNT(dimers); pair++) {
    double mu[2];
    for (int side = 0; side < 2; side++) {
      const int i = kf_model_species_index(g->model, dimers[pair][side]);
      mu[side] = i < 0
                     ? -HUGE_VAL
                     : (h[i] - y[0] * s[i]) / RT + log(y[1 + i] * RT / 101325);
    }
    if (isfinite(mu[0] + mu[1]))
      assert_within(2 * mu[0], mu[1], 1e-9);
  }
}

static void assert_held(const gases *g, kf_hold hold, const double *start,
                        const double *y) {
  const int energy = hold == KF_HOLD_HP ? KF_ENTHALPY : KF_INTERNAL_ENERGY;
  const int other = hold == KF_HOLD_UV ? KF_DENSITY : KF_PRESSURE;
  assert_close(property_of(g->model, y, other),
               property_of(g->model, start, other), 1e-11);
  if (hold == KF_HOLD_TP)
    assert_close(y[0], start[0], 0);
  else
    assert_within(property_of(g->model, y, energy),
                  property_of(g->model, start, energy),
                  1e-9 * y[0] * fabs(property_of(g->model, y, KF_CP)));
  for (int e = 0; kf_mechanism_element(g->mechanism, e); e++)
    assert_close(atoms_per_kg(g, y, e), atoms_per_kg(g, start, e), 1e-11);
}

/* Free atoms can heat a gas far past its thermo, where a call may fail. */
static void check_random_gases(const char *name) {
  const gases g = open_gases(name);
  const int count = getenv("KINFORGE_LONG") ? 100000 : 600;
  uint64_t seed = 1;
  int too_hot = 0;
  for (int i = 0; i < count; i++) {
    const kf_hold hold = (kf_hold)(i % 3);
    double start[MOST_SIZE];
    double y[MOST_SIZE];
    kf_error error;
    draw_gas(&g, &seed, start);
    memcpy(y, start, sizeof y);
    if (kf_equilibrate(g.equilibrium, hold, y, &error) != KF_OK) {
      const char *ended = strstr(error.message, " at ");
      if (!ended || strtod(ended + strlen(" at "), NULL) < 5000)
        fail_msg("state %d of %s: %s", i, name, error.message);
      too_hot++;
      continue;
    }
    assert_held(&g, hold, start, y);
    assert_same_potentials(&g, y);
  }
  assert_true(too_hot < count / 50);
  close_gases(&g);
}

static void random_gases_reach_equilibrium(void **state) {
  (void)state;
  check_random_gases("h2.yaml");
  check_random_gases("gri30.yaml");
  check_random_gases("ammonia.yaml");
}

/* Water is then the only abundant species, and its dissociation alone gives the
 * traces, which round-off in the balances of H and O would swamp. */
static void cold_stoichiometric_gas_leaves_stoichiometric_traces(void **state) {
  (void)state;
  const gases g = open_gases("h2.yaml");
  double y[SIZE];
  hydrogen_mixture(200, y);
  y[1 + H2] = nextafter(y[1 + H2], 1);
  assert_done(kf_equilibrate, g.equilibrium, KF_HOLD_TP, y);
  assert_true(y[1 + O2] > 0 && y[1 + O2] < 1e-40);
  assert_close(y[1 + H2], 2 * y[1 + O2], 1e-6);
  assert_within(y[1 + N2], 0, 0);
  close_gases(&g);
}

static void a_failure_leaves_the_state_alone(void **state) {
  (void)state;
  const gases g = open_gases("h2.yaml");
  double start[SIZE];
  double y[SIZE];
  double speed = -1;
  hydrogen_mixture(300, start);
  hydrogen_mixture(300, y);
  assert_int_equal(
      kf_incident_shock(g.equilibrium, KF_EQUILIBRATED, 900, y, &speed, NULL),
      KF_SOLVE_FAILED);
  assert_int_equal(
      kf_reflected_shock(g.equilibrium, KF_FROZEN, NAN, y, &speed, NULL),
      KF_BAD_INPUT);
  assert_int_equal(kf_equilibrate(g.equilibrium, (kf_hold)7, y, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(kf_chapman_jouguet(NULL, y, &speed, NULL), KF_BAD_INPUT);
  assert_memory_equal(y, start, sizeof y);
  assert_within(speed, -1, 0);
  y[0] = 5;
  assert_int_equal(kf_equilibrate(g.equilibrium, KF_HOLD_HP, y, NULL),
                   KF_BAD_INPUT);
  close_gases(&g);
}

static void another_models_mechanism_is_refused(void **state) {
  (void)state;
  const gases g = open_gases("h2.yaml");
  const kf_model *air = load("air.yaml", NULL);
  kf_equilibrium *mixed_up = NULL;
  assert_int_equal(kf_equilibrium_create(air, g.mechanism, &mixed_up, NULL),
                   KF_BAD_INPUT);
  assert_null(mixed_up);
  kf_model_free(air);
  close_gases(&g);
}

/* Cantera gives this speed. */
static void the_manuals_example_finds_a_detonation(void **state) {
  (void)state;
  const kf_model *model = load("h2.yaml", NULL);
  const double total = 6670 / (KF_GAS_CONSTANT * 298);
  double y[SIZE] = {298, [1 + H2] = 0.2 * total, [1 + O2] = 0.1 * total,
                    [1 + AR] = 0.7 * total};
#include "equilibrium.inc"
  assert_int_equal(status, KF_OK);
  assert_close(speed, 1616.93227, 1e-7);
  kf_model_free(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(random_gases_reach_equilibrium),
      cmocka_unit_test(cold_stoichiometric_gas_leaves_stoichiometric_traces),
      cmocka_unit_test(a_failure_leaves_the_state_alone),
      cmocka_unit_test(another_models_mechanism_is_refused),
      cmocka_unit_test(the_manuals_example_finds_a_detonation)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
