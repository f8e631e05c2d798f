/* Multicomponent transport: Cantera's values, closed forms, and the states that
 * a Newton solver brings. */
#include "check.h"

#include "gri30.h"

enum { MOST = 53, STATES = 4, MECHANISMS = 3 };

/* A line of data/multicomponent.txt. */
typedef struct values {
  double y[MOST + 1], thermal[MOST + 1];
  double grad_X[MOST], fluxes[MOST], column[MOST];
} values;

static void read_numbers(FILE *file, int count, double *numbers) {
  char word[32];
  for (int i = 0; i < count; i++) {
    assert_int_equal(fscanf(file, "%31s", word), 1);
    numbers[i] = strtod(word, NULL);
  }
}

static values read_values(FILE *file, int n) {
  values v;
  read_numbers(file, n + 1, v.y);
  read_numbers(file, n + 1, v.thermal);
  read_numbers(file, n, v.grad_X);
  read_numbers(file, n, v.fluxes);
  read_numbers(file, n, v.column);
  return v;
}

static kf_reactor *reactor_of(const kf_model *model) {
  kf_reactor *reactor = NULL;
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  return reactor;
}

static double sum_of(const double *terms, int count) {
  double sum = 0;
  for (int i = 0; i < count; i++)
    sum += terms[i];
  return sum;
}

/* Species k's mass flux, by the definition of the matrix. */
static double flux_from_matrix(const kf_model *model, const double *y,
                               const double *D, const double *grad_X, int k) {
  const int n = kf_model_species_count(model);
  const double *W = kf_model_molar_masses(model);
  const double M = sum_of(y + 1, n);
  double flux = 0;
  for (int j = 0; j < n; j++)
    flux += W[j] * D[k + j * n] * grad_X[j];
  return flux * W[k] * M * M / property_of(model, y, KF_DENSITY);
}

/* DT and a flux may pass through zero, so each is also allowed a little of the
 * size that its ordinary diffusion has. Cantera has no mole fraction below
 * 1e-20. */
static void assert_is_canteras(const kf_model *model, const values *to) {
  static double D[MOST * MOST];
  const double fitted = 2e-3;
  const int n = kf_model_species_count(model);
  const double largest = largest_of(to->fluxes, n);
  kf_reactor *reactor = reactor_of(model);
  values v;
  assert_done(kf_reactor_multicomponent, reactor, 1, to->y, v.thermal, D);
  assert_done(kf_reactor_diffusion_fluxes, reactor, 1, to->y, 1, to->grad_X,
              v.fluxes);
  assert_close(v.thermal[0], to->thermal[0], fitted);
  for (int k = 0; k < n; k++) {
    const double ordinary = to->y[1 + k] * kf_model_molar_masses(model)[k] *
                            largest_of(to->column, n);
    assert_within(v.thermal[1 + k], to->thermal[1 + k],
                  fitted * fabs(to->thermal[1 + k]) + 1e-5 * ordinary + 1e-20);
    assert_within(v.fluxes[k], to->fluxes[k],
                  fitted * (fabs(to->fluxes[k]) + 0.1 * largest));
    assert_close(D[k + n], to->column[k], fitted);
    assert_within(v.fluxes[k], flux_from_matrix(model, to->y, D, to->grad_X, k),
                  1e-7 * largest); /* the stored gradients have nine digits */
  }
  assert_within(sum_of(v.fluxes, n), 0, 1e-14 * largest);
  assert_within(sum_of(v.thermal + 1, n), 0, 1e-19);
  kf_reactor_free(reactor);
}

static void every_instruction_set_gives_canteras_values(void **state) {
  static const char *const sets[] = {"scalar", "portable", "avx2", "avx512"};
  FILE *file = fopen("tests/data/multicomponent.txt", "r");
  char path[64];
  (void)state;
  assert_non_null(file);
  for (int i = 0; i < MECHANISMS; i++) {
    const kf_model *models[COUNT(sets)];
    assert_int_equal(fscanf(file, "%63s", path), 1);
    for (int set = 0; set < COUNT(sets); set++)
      models[set] = load(path, sets[set]);
    for (int line = 0; line < STATES; line++) {
      const values v = read_values(file, kf_model_species_count(models[0]));
      for (int set = 0; set < COUNT(sets) && models[set]; set++)
        assert_is_canteras(models[set], &v);
      if (strstr(path, "gri30"))
        assert_is_canteras(gri30_model(), &v);
    }
    for (int set = 0; set < COUNT(sets); set++)
      kf_model_free(models[set]);
  }
  fclose(file);
}

/* The tests below share a reactor of hydrogen. */
static int make_reactor(void **state) {
  *state = reactor_of(load("mechanisms/h2.yaml", NULL));
  return 0;
}

static int free_reactor(void **state) {
  const kf_model *model = kf_reactor_model(*state);
  kf_reactor_free(*state);
  kf_model_free(model);
  return 0;
}

typedef struct results {
  double thermal[SIZE], fluxes[SPECIES], D[SPECIES * SPECIES];
} results;

static const double gradients[SPECIES] = {3, -1, 2, -4, 1, 5, -2, 1, -3, -2};

static results results_at(kf_reactor *reactor, const double *y) {
  results r;
  assert_done(kf_reactor_multicomponent, reactor, 1, y, r.thermal, r.D);
  assert_done(kf_reactor_diffusion_fluxes, reactor, 1, y, 1, gradients,
              r.fluxes);
  return r;
}

/* A trace's mixture-averaged coefficient is the binary one, which is the same
 * in any mixture of the two gases. */
static void two_gases_follow_ficks_law(void **state) {
  const double *W = kf_model_molar_masses(kf_reactor_model(*state));
  const double trace[SIZE] = {700, [1 + N2] = 0.02};
  const double y[SIZE] = {700, [1 + H2] = 0.015, [1 + N2] = 0.005};
  const double grad_X[2][SPECIES] = {{[H2] = 1, [N2] = -1}, {0}};
  double averaged[SIZE + 1];
  double fluxes[2][SPECIES];
  assert_done(kf_reactor_transport, *state, 1, trace, averaged);
  assert_done(kf_reactor_diffusion_fluxes, *state, 1, y, 2, *grad_X, *fluxes);
  const results r = results_at(*state, y);
  const double D = averaged[2 + H2];
  assert_close(r.D[H2 + N2 * SPECIES], D, 1e-12);
  assert_close(r.D[N2 + H2 * SPECIES], D, 1e-12);
  assert_close(fluxes[0][H2],
               -0.02 * D * W[H2] * W[N2] / (0.75 * W[H2] + 0.25 * W[N2]),
               1e-12);
  assert_true(fluxes[0][O2] == 0 && largest_of(fluxes[1], SPECIES) == 0);
  assert_true(r.thermal[1 + H2] < 0); /* the light gas moves to the heat */
}

/* Both models give a monatomic gas 15/4 R / W times its viscosity. */
static void a_pure_gas_is_the_limit_of_its_mixtures(void **state) {
  const double W = kf_model_molar_masses(kf_reactor_model(*state))[AR];
  double y[SIZE] = {1000, [1 + AR] = 0.01};
  double averaged[SIZE + 1];
  const results pure = results_at(*state, y);
  assert_done(kf_reactor_transport, *state, 1, y, averaged);
  assert_close(pure.thermal[0], 3.75 * KF_GAS_CONSTANT / W * averaged[0], 1e-8);
  assert_within(largest_of(pure.thermal + 1, SPECIES), 0, 1e-20);
  static const double traces[] = {1e-300, 1e-150, 1e-30, 1e-15, -1e-12};
  for (int i = 0; i < COUNT(traces); i++) {
    y[1 + H] = y[1 + H2O] = traces[i];
    const results r = results_at(*state, y);
    assert_close(r.thermal[0], pure.thermal[0], 1e-9);
    for (int k = 0; k < SPECIES; k++)
      assert_close(r.fluxes[k], pure.fluxes[k], 1e-9);
    for (int k = 0; k < SPECIES * SPECIES; k++)
      assert_close(r.D[k], pure.D[k], 1e-9);
  }
}

/* Mixtures of different numbers of species need different numbers of
 * iterations. */
static void a_state_does_not_depend_on_its_neighbours(void **state) {
  enum { CELLS = 11 };
  uint64_t seed = 3;
  double y[CELLS][SIZE];
  double thermal[CELLS][SIZE];
  double fluxes[CELLS][SPECIES];
  double D[CELLS][SPECIES * SPECIES];
  for (int c = 0; c < CELLS; c++) {
    random_gas(300 + 250 * c, SPECIES, &seed, y[c]);
    for (int k = c + 1; k < SPECIES; k++)
      y[c][1 + k] = 0;
    memcpy(fluxes[c], gradients, sizeof gradients);
  }
  assert_done(kf_reactor_multicomponent, *state, CELLS, *y, *thermal, *D);
  assert_done(kf_reactor_diffusion_fluxes, *state, CELLS, *y, 1, *fluxes,
              *fluxes);
  for (int c = 0; c < CELLS; c++) {
    const results alone = results_at(*state, y[c]);
    assert_memory_equal(thermal[c], alone.thermal, sizeof alone.thermal);
    assert_memory_equal(fluxes[c], alone.fluxes, sizeof alone.fluxes);
    assert_memory_equal(D[c], alone.D, sizeof alone.D);
  }
}

/* Radicals appear in a fresh mixture, and the number of iterations rises. A
 * jump where it does would show in a fourth difference. */
static void results_are_smooth_in_the_state(void **state) {
  enum { POINTS = 400 };
  static results r[POINTS];
  for (int i = 0; i < POINTS; i++) {
    double y[SIZE];
    hydrogen_mixture(1200 + 0.1 * i, y);
    y[1 + H] = y[1 + OH] = y[1 + H2O] = y[1 + HO2] = y[1 + N2] = 2e-7 * i;
    r[i] = results_at(*state, y);
  }
#define FOURTH(value)                                                          \
  (r[i].value - 4 * r[i + 1].value + 6 * r[i + 2].value - 4 * r[i + 3].value + \
   r[i + 4].value)
  for (int i = 0; i + 4 < POINTS; i++) {
    assert_within(FOURTH(thermal[0]), 0, 1e-11 * r[0].thermal[0]);
    for (int k = 0; k < SPECIES; k++) {
      assert_within(FOURTH(thermal[1 + k]), 0, -1e-10 * r[0].thermal[1 + H2]);
      assert_within(FOURTH(fluxes[k]), 0, -1e-10 * r[0].fluxes[H2]);
    }
  }
}

static void bad_input_is_named(void **state) {
  double y[2][SIZE];
  double grad_X[2][SPECIES] = {{0}};
  double out[2][SPECIES * SPECIES];
  kf_error error;
  hydrogen_mixture(1000, y[0]);
  hydrogen_mixture(1000, y[1]);
  static const double temperatures[] = {-5, 1e9, NAN};
  for (int i = 0; i < COUNT(temperatures); i++) {
    y[1][0] = temperatures[i];
    assert_int_equal(kf_reactor_multicomponent(*state, 2, *y, *out, NULL, NULL),
                     KF_SOLVE_FAILED);
    assert_int_equal(kf_reactor_multicomponent(*state, 2, *y, NULL, *out, NULL),
                     KF_SOLVE_FAILED);
    assert_int_equal(
        kf_reactor_diffusion_fluxes(*state, 2, *y, 1, *grad_X, *out, &error),
        KF_SOLVE_FAILED);
    assert_non_null(strstr(error.message, "state 1, at"));
  }
  assert_int_equal(
      kf_reactor_diffusion_fluxes(*state, 1, *y, 0, *grad_X, *out, NULL),
      KF_BAD_INPUT);
  grad_X[0][O] = INFINITY;
  assert_int_equal(
      kf_reactor_diffusion_fluxes(*state, 1, *y, 1, *grad_X, *out, &error),
      KF_BAD_INPUT);
  assert_non_null(strstr(error.message, "gradient"));
}

/* The first call leaves the solver with too little work for the second. */
static void a_solver_fills_the_hosts_arrays(void **state) {
  enum { CELLS = 300, BAD = 7, ENTRIES = SPECIES * SPECIES };
  static double y[CELLS][SIZE];
  static double conductivity[CELLS];
  static double DT[CELLS][SPECIES];
  static double D[ENTRIES][CELLS];
  uint64_t seed = 8;
  kf_solver *solver = solver_of(kf_reactor_model(*state), KF_CONSTANT_VOLUME,
                                SETTINGS("threads", MANY_THREADS));
  for (int c = 0; c < CELLS; c++)
    random_gas(300 + 9 * c, SPECIES, &seed, y[c]);
  const kf_cells cells = cells_of(*y, CELLS);
  assert_done(kf_solver_properties, solver, &cells, NULL);
  kf_properties wanted = {
      sizeof wanted, .multicomponent_conductivity.values = conductivity,
      .thermal_diffusion.values = *DT,
      .multicomponent_diffusion = {*D, .species_stride = CELLS}};
  y[BAD][0] = -1;
  assert_int_equal(kf_solver_properties(solver, &cells, &wanted, NULL),
                   KF_CELLS_FAILED);
  for (int c = 0; c < CELLS; c++) {
    const results r = c == BAD ? (results){.D = {0}} : results_at(*state, y[c]);
    assert_close(conductivity[c], r.thermal[0], 1e-12);
    for (int k = 0; k < SPECIES; k++)
      assert_within(DT[c][k], r.thermal[1 + k], 1e-17);
    for (int k = 0; k < ENTRIES; k++)
      assert_close(D[k][c], r.D[k], 1e-12);
  }
  wanted.multicomponent_diffusion = (kf_field){*D, .cell_stride = SPECIES};
  assert_int_equal(kf_solver_properties(solver, &cells, &wanted, NULL),
                   KF_BAD_INPUT); /* since the matrices would overlap */
  kf_solver_free(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_instruction_set_gives_canteras_values),
      cmocka_unit_test(two_gases_follow_ficks_law),
      cmocka_unit_test(a_pure_gas_is_the_limit_of_its_mixtures),
      cmocka_unit_test(a_state_does_not_depend_on_its_neighbours),
      cmocka_unit_test(results_are_smooth_in_the_state),
      cmocka_unit_test(bad_input_is_named),
      cmocka_unit_test(a_solver_fills_the_hosts_arrays)};
  return cmocka_run_group_tests(tests, make_reactor, free_reactor);
}
