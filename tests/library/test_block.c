/* A block of cells against a reactor, which other tests hold to Cantera, and
 * its solves against products with its dense Jacobian. */
#include "check.h"
#include "gri30.h"
#include "rate_laws.h"

/* It fills no width of lanes exactly. */
enum { CELLS = 11, MOST = 54, ALL = CELLS * MOST };

typedef struct sample {
  const kf_model *model;
  kf_block *block;
  kf_reactor *reactor;
  size_t count;
  int n;
  double units[MOST]; /* of the basis, per kmol */
  double y[ALL], forcing[ALL], v[ALL];
  double J[ALL * MOST];
} sample;

static void start(sample *s, kf_reactor_kind kind, kf_basis basis) {
  uint64_t seed = 7;
  assert_done(kf_block_create, s->model, kind, basis, s->count, &s->block);
  assert_done(kf_reactor_create, s->model, kind, &s->reactor);
  const int n = s->n = kf_block_cell_size(s->block);
  for (int i = 0; i < n; i++)
    s->units[i] = i && basis == KF_PARTIAL_DENSITIES
                      ? kf_model_molar_masses(s->model)[i - 1]
                      : 1;
  for (int at = 0; at < (int)s->count * n; at += n) {
    random_gas(800 + 1800 * uniform(&seed), n - 1, &seed, s->y + at);
    for (int i = 0; i < n; i++) {
      s->y[at + i] *= s->units[i];
      s->forcing[at + i] = (i ? 1e5 * s->y[at + i] : 1e10) * uniform(&seed);
      s->v[at + i] = s->y[at + i] * (uniform(&seed) - 0.5);
    }
  }
  kf_block_set_forcing(s->block, s->forcing);
  assert_int_equal(kf_block_jacobian(s->block, s->y, s->J), KF_OK);
}

/* Every width of lanes, generated and loaded, in each reactor and basis. */
static void for_every_block(void (*check)(sample *)) {
  const kf_model *models[] = {gri30_model(),
                              rate_laws_model(),
                              load("gri30.yaml", NULL),
                              load(RATE_LAWS_FILE, "scalar"),
                              load(RATE_LAWS_FILE, "portable"),
                              load(RATE_LAWS_FILE, "avx2"),
                              load(RATE_LAWS_FILE, "avx512")};
  sample *s = malloc(sizeof *s);
  for (int m = 0; m < COUNT(models); m++) {
    for (int choice = 0; models[m] && choice < 16; choice++) {
      s->model = models[m];
      s->count = choice < 8 ? CELLS : 1;
      start(s, (kf_reactor_kind)(choice % 4), (kf_basis)(choice / 4 % 2));
      check(s);
      kf_block_free(s->block);
      kf_reactor_free(s->reactor);
    }
    kf_model_free(models[m]);
  }
  free(s);
}

static void in_moles(const sample *s, const double *values, double *moles) {
  for (int i = 0; i < s->n; i++)
    moles[i] = values[i] / s->units[i];
}

/* Row i of J x or of its transpose, and the sum of the sizes of its terms. */
static double product(const sample *s, int cell, int i, const double *x,
                      bool transposed, double *size) {
  const int n = s->n;
  const double *J = s->J + cell * n * n;
  double sum = 0;
  *size = 0;
  for (int j = 0; j < n; j++) {
    const double term = J[transposed ? j + i * n : i + j * n] * x[cell * n + j];
    sum += term;
    *size += fabs(term);
  }
  return sum;
}

static void check_against_reactor(sample *s) {
  const int n = s->n;
  double dydt[ALL], y[MOST], forcing[MOST], expected[MOST], J[MOST * MOST];
  assert_int_equal(kf_block_source(s->block, s->y, dydt), KF_OK);
  for (int c = 0; c < (int)s->count; c++) {
    in_moles(s, s->y + c * n, y);
    in_moles(s, s->forcing + c * n, forcing);
    kf_reactor_set_forcing(s->reactor, forcing);
    kf_reactor_source(s->reactor, y, expected);
    kf_reactor_jacobian(s->reactor, y, J);
    /* A species that only collides has a row of round-off in the others'. */
    const double least_size = 1e-3 * largest_of(expected + 1, n - 1);
    for (int i = 0; i < n; i++) {
      double size = 0;
      product(s, c, i, s->y, false, &size);
      size = fmax(size, least_size * s->units[i]);
      assert_within(dydt[c * n + i], expected[i] * s->units[i], 1e-12 * size);
      for (int j = 0; j < n; j++)
        assert_within(s->J[i + j * n + c * n * n] * s->y[c * n + j],
                      J[i + j * n] * y[j] * s->units[i], 1e-12 * size);
    }
  }
}

static void each_cell_has_a_reactors_source_and_jacobian(void **state) {
  (void)state;
  for_every_block(check_against_reactor);
}

static void check_other_forms(sample *s) {
  const int n = s->n;
  int row_starts[MOST + 1], columns[MOST * MOST];
  const int entries = kf_block_pattern(s->block, row_starts, columns);
  double *values = malloc(sizeof s->J), Jv[ALL];
  assert_int_equal(kf_block_jacobian_csr(s->block, s->y, values), KF_OK);
  assert_int_equal(kf_block_jacobian_times(s->block, s->y, s->v, Jv), KF_OK);
  for (int c = 0; c < (int)s->count; c++)
    for (int i = 0; i < n; i++) {
      double size = 0, sparse = 0;
      const double expected = product(s, c, i, s->v, false, &size);
      for (int e = row_starts[i]; e < row_starts[i + 1]; e++)
        sparse += values[c * entries + e] * s->v[c * n + columns[e]];
      assert_within(sparse, expected, 1e-12 * size);
      assert_within(Jv[c * n + i], expected, 1e-11 * size);
    }
  free(values);
}

static void sparse_rows_and_products_match_the_dense_jacobian(void **state) {
  (void)state;
  for_every_block(check_other_forms);
}

static void check_residual(const sample *s, double shift, const double *b,
                           const double *x, bool transposed) {
  for (int c = 0; c < (int)s->count; c++)
    for (int i = 0; i < s->n; i++) {
      const int at = c * s->n + i;
      double size = 0;
      const double Jx = product(s, c, i, x, transposed, &size);
      assert_within(shift * x[at] - Jx, b[at],
                    1e-9 * (size + shift * fabs(x[at])));
    }
}

/* A Jacobian at another state comes between the factors and their use. */
static void check_solves(sample *s) {
  const double shift = 3e7;
  const int length = (int)s->count * s->n;
  double b[ALL], x[ALL];
  assert_int_equal(kf_block_factor(s->block, s->y, 1e3), KF_OK);
  assert_int_equal(kf_block_factor(s->block, NULL, shift), KF_OK);
  for (int i = 0; i < length; i++)
    x[i] = 0.9 * s->y[i];
  assert_int_equal(kf_block_linearise(s->block, x), KF_OK);

  memcpy(x, s->v, sizeof x);
  assert_int_equal(kf_block_solve(s->block, x), KF_OK);
  check_residual(s, shift, s->v, x, false);
  for (int i = 0; i < length; i++)
    x[i] = b[i] = s->v[i] / (s->y[i] * s->y[i]);
  assert_int_equal(kf_block_solve_transposed(s->block, x), KF_OK);
  check_residual(s, shift, b, x, true);
}

static void solves_invert_the_matrix_and_its_transpose(void **state) {
  (void)state;
  for_every_block(check_solves);
}

static void check_bad_cell(sample *s) {
  double sound[2][ALL], found[2][ALL];
  const size_t bad = s->count / 2 * (size_t)s->n;
  for (int spoilt = 0; spoilt < 2; spoilt++) {
    double(*results)[ALL] = spoilt ? found : sound;
    const kf_status expected = spoilt ? KF_SOLVE_FAILED : KF_OK;
    s->y[bad] = spoilt ? NAN : s->y[bad];
    memcpy(results[1], s->v, sizeof s->v);
    assert_int_equal(kf_block_source(s->block, s->y, results[0]), expected);
    assert_int_equal(kf_block_factor(s->block, s->y, 1e7), expected);
    assert_int_equal(kf_block_solve(s->block, results[1]), expected);
  }
  for (size_t at = 0; at < s->count * (size_t)s->n; at += (size_t)s->n)
    for (int k = 0; at != bad && k < 2; k++)
      assert_memory_equal(found[k] + at, sound[k] + at, s->n * sizeof(double));
}

static void a_bad_cell_leaves_the_others_bits_alone(void **state) {
  (void)state;
  for_every_block(check_bad_cell);
}

/* An order below 1 has an infinite derivative at zero, unless it is smoothed.
 */
static void the_trace_smooths_as_a_reactors_does(void **state) {
  (void)state;
  enum { FEW = 3, ROOM = 16 };
  const kf_model *model = load(TWO_STEP_FILE, NULL);
  const int n = kf_model_species_count(model) + 1;
  kf_block *block = NULL;
  kf_reactor *reactor = NULL;
  double y[FEW * ROOM], dydt[FEW * ROOM], exact[ROOM], smooth[ROOM];
  for (int i = 0; i < FEW * n; i++)
    y[i] = i % n ? 1e-3 : 1500;
  const int fuel = 1 + kf_model_species_index(model, "CH4");
  double *last = y + (FEW - 1) * n;
  last[fuel] = 1e-12;
  assert_done(kf_block_create, model, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS,
              FEW, &block);
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  kf_reactor_source(reactor, last, exact);
  kf_reactor_set_trace(reactor, 1e-9);
  kf_reactor_source(reactor, last, smooth);
  kf_block_set_trace(block, 1e-9);
  assert_int_equal(kf_block_source(block, y, dydt), KF_OK);
  assert_close(dydt[(FEW - 1) * n + fuel], smooth[fuel], 1e-12);
  assert_true(fabs(smooth[fuel]) < 0.5 * fabs(exact[fuel]));
  kf_reactor_free(reactor);
  kf_block_free(block);
  kf_model_free(model);
}

static void the_norm_is_the_worst_cells(void **state) {
  (void)state;
  kf_block *block = NULL;
  double x[3 * SIZE] = {0}, weights[3 * SIZE];
  assert_done(kf_block_create, rate_laws_model(), KF_CONSTANT_VOLUME,
              KF_CONCENTRATIONS, 3, &block);
  for (int i = 0; i < COUNT(weights); i++)
    weights[i] = 2;
  x[0] = 4;
  x[SIZE + 1] = 3;
  x[2 * SIZE - 1] = -4;
  assert_close(kf_block_norm(block, x, weights), 10 / sqrt(SIZE), 1e-15);
  x[1] = NAN;
  assert_true(isnan(kf_block_norm(block, x, weights)));
  kf_block_free(block);
}

static void calls_out_of_order_are_refused(void **state) {
  (void)state;
  kf_block *block = NULL;
  double x[2 * SIZE] = {0};
  assert_done(kf_block_create, rate_laws_model(), KF_CONSTANT_VOLUME,
              KF_CONCENTRATIONS, 2, &block);
  assert_int_equal(kf_block_factor(block, NULL, 1), KF_BAD_INPUT);
  assert_int_equal(kf_block_jacobian_times(block, NULL, x, x), KF_BAD_INPUT);
  assert_int_equal(kf_block_solve(block, x), KF_BAD_INPUT);
  assert_true(isnan(x[2 * SIZE - 1]));
  kf_block_free(block);
}

static void a_block_may_have_no_cells(void **state) {
  (void)state;
  kf_block *block = NULL;
  assert_done(kf_block_create, rate_laws_model(), KF_CONSTANT_VOLUME,
              KF_CONCENTRATIONS, 0, &block);
  assert_int_equal(kf_block_source(block, NULL, NULL), KF_OK);
  assert_int_equal(kf_block_factor(block, NULL, 1), KF_OK);
  assert_int_equal(kf_block_solve(block, NULL), KF_OK);
  assert_true(kf_block_norm(block, NULL, NULL) == 0);
  kf_block_free(block);
}

static void assert_refused(kf_reactor_kind kind, kf_basis basis, size_t count,
                           const char *words) {
  kf_block *block = NULL;
  kf_error error;
  assert_int_equal(
      kf_block_create(rate_laws_model(), kind, basis, count, &block, &error),
      KF_BAD_INPUT);
  assert_null(block);
  assert_non_null(strstr(error.message, words));
}

static void impossible_blocks_are_refused(void **state) {
  (void)state;
  assert_refused(KF_STIRRED, KF_CONCENTRATIONS, 1, "stirred");
  assert_refused(KF_CONSTANT_VOLUME, KF_MASS_FRACTIONS, 1, "no density");
  assert_refused(KF_CONSTANT_VOLUME, KF_CONCENTRATIONS, (size_t)-1, "at most");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_cell_has_a_reactors_source_and_jacobian),
      cmocka_unit_test(sparse_rows_and_products_match_the_dense_jacobian),
      cmocka_unit_test(solves_invert_the_matrix_and_its_transpose),
      cmocka_unit_test(a_bad_cell_leaves_the_others_bits_alone),
      cmocka_unit_test(the_trace_smooths_as_a_reactors_does),
      cmocka_unit_test(the_norm_is_the_worst_cells),
      cmocka_unit_test(calls_out_of_order_are_refused),
      cmocka_unit_test(a_block_may_have_no_cells),
      cmocka_unit_test(impossible_blocks_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
