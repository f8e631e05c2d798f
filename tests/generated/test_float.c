/* C in float, from the paper's first configuration, against C in double. */
#include "tests/library/assertions.h"

#include <float_gri30.h>
#include <float_h2.h>
#include <float_laws.h>
#include <gri30.h>
#include <h2.h>
#include <rate_laws.h>

#include <float.h>
#include <stdlib.h>

enum { MOST = GRI30_SIZE };

typedef struct pair {
  int size;
  int coldest; /* below this, one of the made-up laws is too fast for float */
  size_t (*work_size)(void), (*float_work_size)(void);
  void (*linearise)(int, const double *, double *, double *);
  void (*jacobian)(int, double *, double *);
  void (*float_linearise)(int, const float *, float *, float *);
  void (*float_jacobian)(int, float *, float *);
} pair;

static const pair pairs[] = {
    {GRI30_SIZE, 300, gri30_work_size, float_gri30_work_size, gri30_linearise,
     gri30_jacobian, float_gri30_linearise, float_gri30_jacobian},
    {RATE_LAWS_SIZE, 900, rate_laws_work_size, float_laws_work_size,
     rate_laws_linearise, rate_laws_jacobian, float_laws_linearise,
     float_laws_jacobian}};

/* A rate is of at most fourth order in the concentrations, so a quarter of the
 * sum of |J_ij C_j| is no more than species i's gross rate. */
static void compare_at(const pair *p, double *y) {
  static double J[MOST * MOST], dydt[MOST];
  static float float_J[MOST * MOST], float_dydt[MOST], float_y[MOST];
  const int n = p->size;
  double *work = calloc(p->work_size(), sizeof *work);
  float *float_work = calloc(p->float_work_size(), sizeof *float_work);
  for (int i = 0; i < n; i++)
    y[i] = float_y[i] = (float)y[i];
  p->linearise(0, y, dydt, work);
  p->jacobian(0, J, work);
  p->float_linearise(0, float_y, float_dydt, float_work);
  p->float_jacobian(0, float_J, float_work);
  free(work);
  free(float_work);

  double gross[MOST] = {0};
  for (int i = 1; i < n; i++)
    for (int j = 1; j < n; j++)
      gross[i] += fabs(J[i + j * n] * y[j]) / 4;

  /* That sum misses a reaction that has species i on both sides, and which
   * leaves its round-off there. Nor has float any digits far below 1e-27. */
  const double noise = 4 * FLT_EPSILON * largest_of(gross, n) + 1e-27;
  assert_true(isfinite(float_dydt[0]));
  for (int i = 1; i < n; i++) {
    const double allowed = 1e-3 * gross[i] + noise;
    assert_within(float_dydt[i], dydt[i], allowed);
    assert_within(float_J[i], J[i], 1e-3 * fabs(J[i]) + 100 * allowed / y[0]);
    for (int j = 1; j < n; j++)
      assert_within(float_J[i + j * n] * y[j], J[i + j * n] * y[j],
                    4 * allowed);
  }
}

static void rates_are_within_a_thousandth_of_gross_from_300_K(void **state) {
  uint64_t seed = 1;
  double y[MOST];
  for (int model = 0; model < COUNT(pairs); model++)
    for (int T = pairs[model].coldest; T <= 3500; T += 16) {
      random_gas(T, pairs[model].size - 1, &seed, y);
      compare_at(&pairs[model], y);
    }
}

/* With two species, no fast reaction hides one that float has lost, such as the
 * reverse of a dissociation whose own rate underflows. */
static void every_pair_of_species_reacts_as_in_double(void **state) {
  for (int model = 0; model < COUNT(pairs); model++)
    for (int a = 1; a < pairs[model].size; a++)
      for (int b = a; b < pairs[model].size; b++) {
        double y[MOST] = {300};
        y[a] = y[b] = 0.02;
        compare_at(&pairs[model], y);
      }
}

/* Cantera ends this methane at 2902.67 K. */
static void methane_burns_in_float(void **state) {
  enum { O2 = 4, CH4 = 14, N2 = 48 };
  const float total = 101325 / (8314.46F * 1500);
  float y[MOST] = {1500, [CH4] = total / 10.52F, [O2] = total * 2 / 10.52F,
                   [N2] = total * 7.52F / 10.52F};
  float *work = calloc(float_gri30_work_size(), sizeof *work);
  float_gri30_settings settings = float_gri30_default_settings();
  int remedies = 0;
  const float_gri30_extras extras = {.remedies = &remedies};
  settings.max_steps = 2000;
  const int outcome =
      float_gri30_advance_with(&settings, 0, y, 1e-2F, NULL, &extras, work);
  assert_false(remedies & FLOAT_GRI30_RETRIED);
  free(work);
  assert_int_equal(outcome, FLOAT_GRI30_DONE);
  assert_close(y[0], 2901.44, 1e-4);

  float properties[7];
  float T = 400;
  float_gri30_mixture_thermo(y, properties);
  assert_int_equal(float_gri30_temperature_from_energy(
                       properties[0] * properties[5], y + 1, &T),
                   0);
  assert_close(T, y[0], 1e-5);
}

/* After a tenth of a second, the ignition's steps are below the last bit of t.
 */
static void a_late_ignition_is_followed_in_float(void **state) {
  double y[MOST] = {900, [1] = 0.08, [4] = 0.04, [48] = 0.15};
  float float_y[MOST];
  for (int i = 0; i < MOST; i++)
    float_y[i] = (float)y[i];
  double *work = calloc(gri30_work_size(), sizeof *work);
  float *float_work = calloc(float_gri30_work_size(), sizeof *float_work);
  const gri30_settings settings = gri30_default_settings();
  const float_gri30_settings float_settings = float_gri30_default_settings();
  const int outcomes =
      gri30_advance(&settings, 0, y, 1, NULL, work) |
      float_gri30_advance(&float_settings, 0, float_y, 1, NULL, float_work);
  free(work);
  free(float_work);
  assert_int_equal(outcomes, 0);
  assert_true(y[0] > 3000);
  assert_close(float_y[0], y[0], 1e-4);
}

/* The first gas is pure, so its sums hold nothing but the traces' floor. */
static void transport_is_as_in_double(void **state) {
  uint64_t seed = 4;
  double y[MOST] = {300, 0.04};
  double expected[MOST + 1];
  float float_y[MOST];
  float found[MOST + 1];
  double *work = calloc(gri30_work_size(), sizeof *work);
  float *float_work = calloc(float_gri30_work_size(), sizeof *float_work);
  for (int T = 300; T <= 3000; T += 300) {
    for (int i = 0; i < MOST; i++)
      float_y[i] = (float)y[i];
    gri30_transport(y, expected, work);
    float_gri30_transport(float_y, found, float_work);
    for (int i = 0; i <= MOST; i++)
      assert_close(found[i], expected[i], 1e-5);
    random_gas(T, GRI30_SPECIES, &seed, y);
  }
  free(work);
  free(float_work);
}

/* The first gas is pure. */
static void multicomponent_transport_is_as_in_double(void **state) {
  enum {
    N = H2_SPECIES,
    DT = 1,
    FLUXES = DT + N,
    D = FLUXES + N,
    END = D + N * N
  };
  uint64_t seed = 4;
  double y[N + 1] = {300, 0.04};
  double expected[END];
  float float_y[N + 1];
  float found[END];
  double *work = calloc(h2_work_size(), sizeof *work);
  float *float_work = calloc(float_h2_work_size(), sizeof *float_work);
  for (int T = 300; T <= 3000; T += 300) {
    for (int i = 0; i <= N; i++)
      float_y[i] = (float)y[i];
    h2_multicomponent(y, expected, expected + D, work);
    h2_diffusion_fluxes(y, 1, (double[N]){1, 2, -3}, expected + FLUXES, work);
    float_h2_multicomponent(float_y, found, found + D, float_work);
    float_h2_diffusion_fluxes(float_y, 1, (float[N]){1, 2, -3}, found + FLUXES,
                              float_work);
    for (int i = 0; i < END; i++)
      assert_within(found[i], expected[i], 1e-4 * fabs(expected[i]) + 1e-10);
    random_gas(T, N, &seed, y);
  }
  free(work);
  free(float_work);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(rates_are_within_a_thousandth_of_gross_from_300_K),
      cmocka_unit_test(every_pair_of_species_reacts_as_in_double),
      cmocka_unit_test(a_late_ignition_is_followed_in_float),
      cmocka_unit_test(transport_is_as_in_double),
      cmocka_unit_test(multicomponent_transport_is_as_in_double),
      cmocka_unit_test(methane_burns_in_float)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
