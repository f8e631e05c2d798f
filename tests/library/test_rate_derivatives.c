/* Multipliers, and the derivatives that sensitivities need, for every rate law.
 */
#include "check.h"

#include "rate_laws.h"

enum { REACTIONS = RATE_LAWS_REACTIONS };

typedef struct trial {
  kf_reactor *reactor;
  double y[SIZE], v[SIZE], multipliers[REACTIONS];
} trial;

/* Loaded and generated, in each closed reactor, with and without multipliers.
 */
static void for_each_trial(void (*check)(trial *)) {
  const kf_model *models[] = {load(RATE_LAWS_FILE, NULL), rate_laws_model()};
  uint64_t seed = 5;
  for (int i = 0; i < 16; i++) {
    trial t = {.y = {900 + 1500 * uniform(&seed)}, .v = {1e-5}};
    assert_done(kf_reactor_create, models[i % 2], i / 4, &t.reactor);
    for (int k = 1; k < SIZE; k++) {
      t.y[k] = 1e-3 * (0.1 + uniform(&seed));
      t.v[k] = uniform(&seed) - 0.5;
    }
    for (int r = 0; r < REACTIONS; r++)
      t.multipliers[r] = i & 2 ? 2 * uniform(&seed) : 1;
    kf_reactor_set_multipliers(t.reactor, i & 2 ? t.multipliers : NULL);
    check(&t);
    kf_reactor_free(t.reactor);
  }
  kf_model_free(models[0]);
}

static double gross_of(const double *v, const double *values) {
  double gross = 0;
  for (int i = 0; i < SIZE; i++)
    gross += fabs(v[i] * values[i]);
  return gross;
}

static double dot(const double *a, const double *b) {
  double sum = 0;
  for (int i = 0; i < SIZE; i++)
    sum += a[i] * b[i];
  return sum;
}

/* The source is linear in each multiplier, so a reaction's derivative is the
 * source with all others off, and the Jacobian is the sum of theirs. */
static void check_each_alone(trial *t) {
  static double derivatives[REACTIONS][SIZE];
  double by_rates[REACTIONS];
  double whole[SIZE];
  double sum[SIZE] = {0};
  double gross[SIZE] = {0};
  memset(derivatives, 0, sizeof derivatives);
  assert_int_equal(kf_reactor_jacobian_times(t->reactor, t->y, t->y, whole),
                   KF_OK);
  assert_int_equal(kf_reactor_adjoint(t->reactor, NULL, t->v, NULL, by_rates),
                   KF_OK);
  for (int r = 0; r < REACTIONS; r++)
    assert_int_equal(
        kf_reactor_add_rate_slope(t->reactor, NULL, r, derivatives[r]), KF_OK);
  for (int r = 0; r < REACTIONS; r++) {
    double alone[REACTIONS] = {0};
    double f[SIZE];
    alone[r] = t->multipliers[r];
    kf_reactor_set_multipliers(t->reactor, alone);
    assert_int_equal(kf_reactor_source(t->reactor, t->y, f), KF_OK);
    for (int i = 0; i < SIZE; i++)
      assert_within(t->v[i] * derivatives[r][i], t->v[i] * f[i],
                    1e-10 * gross_of(t->v, f));
    assert_within(by_rates[r], dot(t->v, f), 1e-10 * gross_of(t->v, f));
    assert_int_equal(kf_reactor_jacobian_times(t->reactor, t->y, t->y, f),
                     KF_OK);
    for (int i = 0; i < SIZE; i++) {
      sum[i] += f[i];
      gross[i] += fabs(f[i]);
    }
  }
  for (int i = 0; i < SIZE; i++)
    assert_within(whole[i], sum[i], 1e-11 * gross[i]);
}

static void a_reactions_derivative_is_its_own_source(void **state) {
  for_each_trial(check_each_alone);
}

static void check_transpose(trial *t) {
  double J[SIZE][SIZE];
  double product[SIZE];
  assert_int_equal(kf_reactor_jacobian(t->reactor, t->y, *J), KF_OK);
  memcpy(product, t->v, sizeof product);
  assert_int_equal(kf_reactor_adjoint(t->reactor, t->y, product, product, NULL),
                   KF_OK);
  for (int j = 0; j < SIZE; j++)
    assert_within(product[j], dot(t->v, J[j]), 1e-12 * gross_of(t->v, J[j]));
}

static void the_adjoint_is_the_jacobians_transpose(void **state) {
  for_each_trial(check_transpose);
}

static void check_refusals(trial *t) {
  double f[SIZE] = {0};
  assert_int_equal(kf_reactor_add_rate_slope(t->reactor, NULL, 0, f),
                   KF_BAD_INPUT);
  assert_int_equal(kf_reactor_add_rate_slope(t->reactor, t->y, REACTIONS, f),
                   KF_BAD_INPUT);
  assert_int_equal(kf_reactor_add_rate_slope(t->reactor, t->y, 0, f), KF_OK);
  assert_int_equal(kf_reactor_source(t->reactor, t->y, f), KF_OK);
  assert_int_equal(kf_reactor_adjoint(t->reactor, NULL, t->v, f, NULL),
                   KF_BAD_INPUT);
}

static void stale_rates_are_never_reused(void **state) {
  for_each_trial(check_refusals);
}

static void check_lanes(trial *t) {
  double one[SIZE];
  double several[SIZE];
  assert_int_equal(kf_reactor_source(t->reactor, t->y, one), KF_OK);
  assert_int_equal(kf_reactor_source_cells(t->reactor, 1, t->y, several),
                   KF_OK);
  assert_within(dot(t->v, several), dot(t->v, one),
                1e-11 * gross_of(t->v, one));
}

static void vector_lanes_take_the_multipliers(void **state) {
  for_each_trial(check_lanes);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_reactions_derivative_is_its_own_source),
      cmocka_unit_test(the_adjoint_is_the_jacobians_transpose),
      cmocka_unit_test(stale_rates_are_never_reused),
      cmocka_unit_test(vector_lanes_take_the_multipliers)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
