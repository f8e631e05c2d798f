/* A reactor's raw parts, for every rate law and kind of reactor. */
#include "check.h"

#include "gri30.h"
#include "rate_laws.h"

#include <fenv.h>

enum { MOST = GRI30_SIZE, KINDS = KF_STIRRED_ISOTHERMAL + 1 };

typedef struct trial {
  const kf_model *model;
  kf_reactor *reactor;
  int n;
  double y[MOST], J[MOST * MOST];
} trial;

static void draw_state(trial *t, double T, uint64_t *seed) {
  const double P = 1e3 * pow(1e4, uniform(seed));
  t->y[0] = T;
  for (int i = 1; i < t->n; i++)
    t->y[i] = P / (KF_GAS_CONSTANT * T) / t->n * (0.1 + 2 * uniform(seed));
}

/* Runs a check on loaded and generated models, in each reactor, at seeded
 * states from cold to hot, every other one with forcing. */
static void for_each_trial(void (*check)(trial *)) {
  const kf_model *models[] = {load(RATE_LAWS_FILE, NULL), rate_laws_model(),
                              load("gri30.yaml", "portable"), gri30_model()};
  const double temperatures[] = {70, 320, 910, 1630, 2750};
  uint64_t seed = 3;
  for (int i = 0; i < KINDS * COUNT(models); i++) {
    trial t = {.model = models[i / KINDS]};
    assert_done(kf_reactor_create, t.model, i % KINDS, &t.reactor);
    t.n = kf_reactor_size(t.reactor);
    draw_state(&t, 500, &seed);
    assert_int_equal(kf_reactor_set_feed(t.reactor, t.y, 1e-7, NULL),
                     i % KINDS >= KF_STIRRED ? KF_OK : KF_BAD_INPUT);
    for (int k = 0; k < COUNT(temperatures); k++) {
      draw_state(&t, temperatures[k], &seed);
      kf_reactor_set_forcing(t.reactor, k % 2 ? t.y : NULL);
      assert_int_equal(kf_reactor_jacobian(t.reactor, t.y, t.J), KF_OK);
      check(&t);
    }
    kf_reactor_free(t.reactor);
  }
  for (int i = 0; i < COUNT(models); i++)
    kf_model_free(models[i]);
}

/* How much row i of J would change f if every unknown doubled. */
static double row_scale(const trial *t, int i) {
  double scale = 0;
  for (int j = 0; j < t->n; j++)
    scale += fabs(t->J[i + j * t->n] * t->y[j]);
  return scale;
}

/* y_j df/dy_j by central differences of fourth order. Cold rates are too steep
 * for second order at any step that round-off allows. */
static void difference(trial *t, int j, double *column) {
  const double h = 1e-5;
  const double offsets[] = {1, -1, 2, -2};
  const double y = t->y[j];
  double f[COUNT(offsets)][MOST];
  for (int k = 0; k < COUNT(offsets); k++) {
    t->y[j] = y * (1 + offsets[k] * h);
    assert_int_equal(kf_reactor_source(t->reactor, t->y, f[k]), KF_OK);
  }
  t->y[j] = y;
  for (int i = 0; i < t->n; i++)
    column[i] = (8 * (f[0][i] - f[1][i]) - (f[2][i] - f[3][i])) / (12 * h);
}

/* A species on both sides of a fast reaction has no derivative from it, but its
 * difference has that reaction's round-off over h. */
static void check_differences(trial *t) {
  double noise = 0;
  for (int i = 1; i < t->n; i++)
    noise = fmax(noise, 1e-11 * row_scale(t, i));
  for (int j = 0; j < t->n; j++) {
    double column[MOST] = {0};
    difference(t, j, column);
    for (int i = 0; i < t->n; i++)
      assert_within(t->J[i + j * t->n] * t->y[j], column[i],
                    1e-7 * row_scale(t, i) + noise);
  }
}

static void the_jacobian_matches_finite_differences(void **state) {
  for_each_trial(check_differences);
}

static void check_csr(trial *t) {
  int starts[MOST + 1];
  int columns[MOST * MOST];
  double values[MOST * MOST];
  const int count = kf_reactor_pattern(t->reactor, starts, columns);
  assert_int_equal(starts[t->n], count);
  assert_int_equal(kf_reactor_jacobian_csr(t->reactor, t->y, values), KF_OK);
  for (int i = 0; i < t->n; i++) {
    int e = starts[i];
    for (int j = 0; j < t->n; j++) {
      const bool held = e < starts[i + 1] && columns[e] == j;
      assert_true(held || i != j);
      assert_close(held ? values[e++] : 0, t->J[i + j * t->n], 1e-14);
    }
    assert_int_equal(e, starts[i + 1]);
  }
}

static void csr_holds_the_dense_jacobian(void **state) {
  for_each_trial(check_csr);
}

static double row_times(const trial *t, int i, const double *v) {
  double sum = 0;
  for (int j = 0; j < t->n; j++)
    sum += t->J[i + j * t->n] * v[j];
  return sum;
}

/* Of a step a thousand times as long as the fastest change. */
static double stiff_shift(const trial *t) {
  double shift = 0;
  for (int i = 0; i < t->n; i++)
    shift = fmax(shift, 1e-3 * row_scale(t, i) / t->y[i]);
  return shift;
}

static void check_product_and_solve(trial *t) {
  double v[MOST] = {0};
  double x[MOST];
  for (int i = 0; i < t->n; i++)
    v[i] = t->y[i] * cos(i);
  assert_int_equal(kf_reactor_jacobian_times(t->reactor, NULL, v, x), KF_OK);
  for (int i = 0; i < t->n; i++)
    assert_within(x[i], row_times(t, i, v), 1e-13 * row_scale(t, i));

  const double shift = stiff_shift(t);
  for (int i = 0; i < t->n; i++)
    x[i] = shift * v[i] - x[i];
  assert_int_equal(kf_reactor_factor(t->reactor, NULL, shift), KF_OK);
  assert_int_equal(kf_reactor_solve(t->reactor, x), KF_OK);
  for (int i = 0; i < t->n; i++)
    assert_within(x[i], v[i], 1e-8 * t->y[i]);
}

static void products_and_solves_agree_with_the_dense_jacobian(void **state) {
  for_each_trial(check_product_and_solve);
}

/* Every call that is not a factorisation, at another state. */
static void make_other_calls(trial *t) {
  static double out[MOST * MOST];
  static double multipliers[GRI30_REACTIONS] = {2, 3};
  double y[MOST] = {1400};
  for (int i = 1; i < t->n; i++)
    y[i] = 2 * t->y[i];
  kf_reactor *r = t->reactor;
  kf_reactor_set_forcing(r, y);
  kf_reactor_set_trace(r, 1e-9);
  kf_reactor_set_multipliers(r, multipliers);
  kf_reactor_set_feed(r, y, 1e-6, NULL);
  kf_reactor_source(r, y, out);
  kf_reactor_source_cells(r, 1, y, out);
  kf_reactor_rates(r, y, out, NULL, NULL);
  kf_reactor_transport(r, 1, y, out, NULL);
  kf_reactor_species_jacobian(r, y, out);
  kf_reactor_jacobian(r, y, out);
  kf_reactor_jacobian_csr(r, y, out);
  kf_reactor_jacobian_times(r, y, y, out);
  kf_reactor_add_rate_slope(r, y, 0, out);
  kf_reactor_adjoint(r, y, y, out, out + MOST);
  kf_reactor_set_trace(r, 0);
  kf_reactor_set_multipliers(r, NULL);
}

static void solve_for_state(const trial *t, double *x) {
  memcpy(x, t->y, sizeof t->y);
  assert_int_equal(kf_reactor_solve(t->reactor, x), KF_OK);
}

static void check_lasting_factors(trial *t) {
  double before[MOST];
  double after[MOST];
  assert_int_equal(kf_reactor_factor(t->reactor, t->y, stiff_shift(t)), KF_OK);
  solve_for_state(t, before);
  make_other_calls(t);
  solve_for_state(t, after);
  assert_memory_equal(before, after, sizeof before);
}

static void only_a_factorisation_replaces_the_factors(void **state) {
  for_each_trial(check_lasting_factors);
}

static void check_reuse_by_a_solver(trial *t) {
  const kf_system *system = kf_reactor_system(t->reactor);
  double before[MOST];
  double after[MOST];
  const double shift = stiff_shift(t);
  assert_false(system->factor(system->data, t->y, shift));
  solve_for_state(t, before);
  t->y[0] *= 2;
  kf_reactor_jacobian(t->reactor, t->y, t->J);
  t->y[0] /= 2;
  assert_false(system->factor(system->data, NULL, shift));
  solve_for_state(t, after);
  assert_memory_equal(before, after, sizeof before);
}

static void a_solver_reuses_its_own_jacobian_and_not_the_hosts(void **state) {
  for_each_trial(check_reuse_by_a_solver);
}

static void a_solve_without_factors_gives_no_numbers(void **state) {
  kf_reactor *reactor = NULL;
  double y[SIZE];
  double x[SIZE * SIZE] = {1};
  hydrogen_mixture(1500, y);
  assert_done(kf_reactor_create, rate_laws_model(), KF_ISOTHERMAL, &reactor);
  assert_int_equal(kf_reactor_solve(reactor, x), KF_BAD_INPUT);
  assert_true(isnan(x[0]) && isnan(x[SIZE - 1]));

  assert_int_equal(kf_reactor_factor(reactor, y, 1e7), KF_OK);
  assert_int_equal(kf_reactor_species_jacobian(reactor, y, x), KF_OK);
  assert_int_equal(kf_reactor_factor(reactor, NULL, 1e8), KF_BAD_INPUT);
  assert_int_equal(kf_reactor_solve(reactor, x), KF_BAD_INPUT);
  kf_reactor_free(reactor);
}

static void check_temperature(trial *t) {
  const int properties[] = {KF_INTERNAL_ENERGY, KF_ENTHALPY};
  const double guesses[] = {0, 30, 1000, 5000, 90000, NAN};
  for (int i = 0; i < 2 * COUNT(guesses); i++) {
    const double energy = property_of(t->model, t->y, properties[i % 2]) *
                          property_of(t->model, t->y, KF_DENSITY);
    double T = guesses[i / 2];
    assert_done(kf_model_temperature, t->model, properties[i % 2], energy,
                t->y + 1, &T);
    assert_close(T, t->y[0], 1e-12);
  }
}

static void temperature_comes_back_from_energy(void **state) {
  for_each_trial(check_temperature);
}

/* Large molecules' polynomials turn wild soon outside their range. */
static void any_guess_finds_the_temperature_of_any_species(void **state) {
  const kf_model *model = load("n-dodecane.yaml", NULL);
  const double guesses[] = {2, 50, 8000, 90000};
  for (int i = 1; i <= kf_model_species_count(model); i++)
    for (int g = 0; g < COUNT(guesses); g++) {
      double y[101] = {1234};
      y[i] = 1;
      const double energy = property_of(model, y, KF_INTERNAL_ENERGY) *
                            property_of(model, y, KF_DENSITY);
      double T = guesses[g];
      assert_done(kf_model_temperature, model, KF_INTERNAL_ENERGY, energy,
                  y + 1, &T);
      assert_close(T, 1234, 1e-12);
    }
  kf_model_free(model);
}

static void an_energy_in_a_midpoint_or_out_of_reach_is_handled(void **state) {
  const kf_model *model = gri30_model();
  double y[MOST] = {1000};
  y[1 + kf_model_species_index(model, "N2")] = 1;
  const double density = property_of(model, y, KF_DENSITY);
  double energy = property_of(model, y, KF_ENTHALPY) * density / 2;
  y[0] = nextafter(1000, 2000);
  energy += property_of(model, y, KF_ENTHALPY) * density / 2;
  double T = 400;
  assert_done(kf_model_temperature, model, KF_ENTHALPY, energy, y + 1, &T);
  assert_close(T, 1000, 1e-6);

  const double unreachable[] = {-1e9, 1e12, NAN};
  for (int i = 0; i < COUNT(unreachable); i++) {
    T = 400;
    assert_int_equal(kf_model_temperature(model, KF_ENTHALPY, unreachable[i],
                                          y + 1, &T, NULL),
                     KF_SOLVE_FAILED);
    assert_within(T, 400, 0);
  }
}

/* Reaction 3 is H + HO2 => O2 + H2, and its rate is a closed form. */
static void progress_and_heat_release_follow_the_file(void **state) {
  double y[SIZE] = {1200, [1 + H] = 1e-3, [1 + HO2] = 2e-3, [1 + AR] = 1e-2};
  double wdot[SPECIES];
  double h[SPECIES];
  double progress[RATE_LAWS_REACTIONS];
  double heat = 0;
  double *work = calloc(rate_laws_work_size(), sizeof *work);
  rate_laws_rates(y, wdot, progress, &heat, work);
  assert_close(progress[2],
               4.48e10 * exp(-1068 * 4184 / (KF_GAS_CONSTANT * 1200)) * 2e-6,
               1e-14);
  rate_laws_species_thermo(y[0], NULL, h, NULL);
  double released = 0;
  for (int i = 0; i < SPECIES; i++)
    released -= h[i] * wdot[i];
  assert_close(heat, released, 1e-13);
  free(work);
}

static void plain_functions_match_the_library(void **state) {
  const int kind = RATE_LAWS_CONSTANT_PRESSURE;
  double y[SIZE];
  double ours[SIZE * SIZE];
  double theirs[SIZE * SIZE];
  double *work = calloc(rate_laws_work_size(), sizeof *work);
  kf_reactor *reactor = NULL;
  hydrogen_mixture(1500, y);
  assert_done(kf_reactor_create, rate_laws_model(), KF_CONSTANT_PRESSURE,
              &reactor);
  rate_laws_linearise(kind, y, ours, work);
  rate_laws_jacobian(kind, ours, work);
  assert_int_equal(kf_reactor_jacobian(reactor, y, theirs), KF_OK);
  assert_memory_equal(ours, theirs, sizeof ours);

  rate_laws_factor(kind, 1e7, work);
  rate_laws_source(kind, y, ours, work);
  rate_laws_solve(kind, ours, work);
  assert_int_equal(kf_reactor_factor(reactor, NULL, 1e7), KF_OK);
  assert_int_equal(kf_reactor_source(reactor, y, theirs), KF_OK);
  assert_int_equal(kf_reactor_solve(reactor, theirs), KF_OK);
  assert_memory_equal(ours, theirs, sizeof y);

  double *lanes = calloc(rate_laws_cells_work_size() + 1, sizeof *lanes);
  rate_laws_source_cells(kind, 1, y, ours, lanes + 1);
  assert_int_equal(kf_reactor_source_cells(reactor, 1, y, theirs), KF_OK);
  assert_memory_equal(ours, theirs, sizeof y);
  free(lanes);
  kf_reactor_free(reactor);
  free(work);
}

static void check_no_exception(trial *t) {
  memset(t->y + 2, 0, 4 * sizeof(double));
  feclearexcept(FE_ALL_EXCEPT);
  assert_int_equal(kf_reactor_source(t->reactor, t->y, t->J), KF_OK);
  assert_int_equal(kf_reactor_jacobian(t->reactor, t->y, t->J), KF_OK);
  assert_false(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
}

static void a_sound_state_raises_nothing_that_a_host_traps(void **state) {
  for_each_trial(check_no_exception);
}

/* Concentrations at a given internal energy set T, and so the rates. */
static void rates_at_energy(const kf_model *model, kf_reactor *reactor,
                            double energy, double *y, double *rates) {
  assert_done(kf_model_temperature, model, KF_INTERNAL_ENERGY, energy, y + 1,
              y);
  assert_int_equal(kf_reactor_rates(reactor, y, rates, NULL, NULL), KF_OK);
}

static void the_species_jacobian_holds_the_energy_fixed(void **state) {
  const kf_model *model = load(RATE_LAWS_FILE, NULL);
  kf_reactor *reactor = NULL;
  uint64_t seed = 4;
  double y[SIZE];
  double J[SPECIES * SPECIES];
  double above[SPECIES];
  double below[SPECIES];
  random_gas(1400, SPECIES, &seed, y);
  const double energy = property_of(model, y, KF_DENSITY) *
                        property_of(model, y, KF_INTERNAL_ENERGY);
  assert_done(kf_reactor_create, model, KF_CONSTANT_PRESSURE, &reactor);
  assert_int_equal(kf_reactor_species_jacobian(reactor, y, J), KF_OK);
  for (int j = 0; j < SPECIES; j++) {
    const double shift = 1e-8;
    y[1 + j] += shift;
    rates_at_energy(model, reactor, energy, y, above);
    y[1 + j] -= 2 * shift;
    rates_at_energy(model, reactor, energy, y, below);
    y[1 + j] += shift;
    for (int i = 0; i < SPECIES; i++)
      assert_within(J[i + j * SPECIES], (above[i] - below[i]) / (2 * shift),
                    1e-7 * largest_of(J + j * SPECIES, SPECIES));
  }
  kf_reactor_free(reactor);
  kf_model_free(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_species_jacobian_holds_the_energy_fixed),
      cmocka_unit_test(the_jacobian_matches_finite_differences),
      cmocka_unit_test(csr_holds_the_dense_jacobian),
      cmocka_unit_test(products_and_solves_agree_with_the_dense_jacobian),
      cmocka_unit_test(only_a_factorisation_replaces_the_factors),
      cmocka_unit_test(a_solver_reuses_its_own_jacobian_and_not_the_hosts),
      cmocka_unit_test(a_solve_without_factors_gives_no_numbers),
      cmocka_unit_test(temperature_comes_back_from_energy),
      cmocka_unit_test(any_guess_finds_the_temperature_of_any_species),
      cmocka_unit_test(an_energy_in_a_midpoint_or_out_of_reach_is_handled),
      cmocka_unit_test(progress_and_heat_release_follow_the_file),
      cmocka_unit_test(plain_functions_match_the_library),
      cmocka_unit_test(a_sound_state_raises_nothing_that_a_host_traps)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
