/* A term that is written in one place reaches every solver and every form of
 * the Jacobian. The terms here are a piston of the test's own, and an
 * apparatus. Usage: test_terms TYPE... */
#include "check.h"

#include "library/reactor/reactor.h"
#include "library/solver/solver.h"

#include "kernels/reactor/apparatus_term.h"

static const kf_model *model;
static char **types;

/* The volume is V0 (1 + speed t). */
static double piston_speed = 1e5;

static double piston_work(double t, const double *y) {
  return -piston_speed / (1 + piston_speed * t) * KF_R * y[0] *
         kf_sum(y + 1, SPECIES);
}

static void add_piston(void *data, const double *t, const double *y,
                       kf_exchange *exchange) {
  exchange->dilution += piston_speed / (1 + piston_speed * *t);
  exchange->supply[0] += piston_work(*t, y);
}

/* The work is in proportion to T and to the total concentration. */
static void add_piston_jacobian(void *data, const double *t, const double *y,
                                kf_terms *terms) {
  const kf_product *product = kf_new_product(terms);
  product->u[0] = piston_work(*t, y);
  kf_find_response(terms, y, product->u);
  for (int i = 0; i < SIZE; i++)
    product->v[i] = 1 / (i ? kf_sum(y + 1, SPECIES) : y[0]);
}

static void add_piston_to(kf_reactor *reactor) {
  assert_true(kf_set_term(&reactor->terms,
                          (kf_term){&piston_speed, true, add_piston,
                                    .add_jacobian = add_piston_jacobian,
                                    .products = 1}));
}

/* Argon expands isentropically, so T V^(2/3) is constant. */
static void every_solver_follows_an_isentropic_expansion(void **state) {
  for (char **type = types; *type; type++) {
    kf_solver *solver = solver_of(model, KF_CONSTANT_VOLUME,
                                  SETTINGS("type", *type, "rtol", "1e-9"));
    add_piston_to(solver->workers[0]->problem.reactor);
    double y[SIZE] = {2000, [1 + AR] = 0.01};
    const kf_run run = {sizeof run, .end = 7 / piston_speed};
    assert_done(kf_solver_integrate, solver, y, &run);
    assert_close(y[0], 500, 1e-6);
    assert_close(y[1 + AR], 0.01 / 8, 1e-6);
    kf_solver_free(solver);
  }
}

static void difference_of_source(kf_reactor *reactor, const double *y,
                                 const double *v, double *Jv) {
  const double h = 1e-6;
  double moved[2][SIZE];
  double f[2][SIZE];
  for (int side = 0; side < 2; side++) {
    for (int i = 0; i < SIZE; i++)
      moved[side][i] = y[i] + (side ? h : -h) * v[i];
    kf_reactor_source(reactor, moved[side], f[side]);
  }
  for (int i = 0; i < SIZE; i++)
    Jv[i] = (f[1][i] - f[0][i]) / (2 * h);
}

static void check_every_form_of_jacobian(kf_reactor *reactor) {
  const double shift = 1e6;
  uint64_t seed = 3;
  double y[SIZE], v[SIZE], expected[SIZE], Jv[SIZE], x[SIZE];
  double J[SIZE * SIZE], values[SIZE * SIZE];
  int starts[SIZE + 1], columns[SIZE * SIZE];
  random_gas(1500, SPECIES, &seed, y);
  for (int i = 0; i < SIZE; i++)
    v[i] = y[i] * (1 + i % 3);
  kf_reactor_system(reactor)->set_time(reactor, 1e-5);
  difference_of_source(reactor, y, v, expected);

  kf_reactor_jacobian(reactor, y, J);
  kf_reactor_pattern(reactor, starts, columns);
  kf_reactor_jacobian_csr(reactor, y, values);
  kf_reactor_jacobian_times(reactor, y, v, Jv);
  for (int i = 0; i < SIZE; i++) {
    double dense = 0;
    double sparse = 0;
    for (int j = 0; j < SIZE; j++)
      dense += J[i + j * SIZE] * v[j];
    for (int e = starts[i]; e < starts[i + 1]; e++)
      sparse += values[e] * v[columns[e]];
    assert_close(dense, expected[i], 1e-6);
    assert_close(sparse, expected[i], 1e-6);
    assert_close(Jv[i], expected[i], 1e-6);
    x[i] = shift * v[i] - Jv[i];
  }
  assert_int_equal(kf_reactor_factor(reactor, y, shift), KF_OK);
  kf_reactor_solve(reactor, x);
  for (int i = 0; i < SIZE; i++)
    assert_close(x[i], v[i], 1e-7);

  /* v . (J v) is the same from the transpose. */
  assert_int_equal(kf_reactor_adjoint(reactor, y, v, x, NULL), KF_OK);
  assert_close(kf_dot(x, v, SIZE), kf_dot(v, Jv, SIZE), 1e-10);
}

static void every_form_of_the_jacobian_has_the_term(void **state) {
  const double times[] = {0, 2e-5};
  const double volumes[] = {3, 1};
  kf_apparatus apparatus = {2,
                            times,
                            volumes,
                            .heat_loss = 1e7,
                            .wall_temperature = 400,
                            .size = SIZE,
                            .first_volume = 3,
                            .piece = 1};
  kf_reactor *reactor = NULL;
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  add_piston_to(reactor);
  check_every_form_of_jacobian(reactor);
  kf_remove_term(&reactor->terms, &piston_speed);
  kf_set_term(&reactor->terms, kf_apparatus_term(&apparatus));
  check_every_form_of_jacobian(reactor);
  kf_reactor_free(reactor);
}

/* Argon's cv is 3 R / 2 at every T, so each has a closed form. A later run has
 * no apparatus left. */
static void every_solver_follows_an_apparatus(void **state) {
  const double times[] = {-1, 0.25, 0.5, 0.75};
  const double volumes[] = {16, 16, 1, 2};
  const double C = 0.01;
  const double cooled = exp(-100 / (1.5 * KF_R * C));
  const struct {
    kf_run run;
    double T, density_ratio;
  } cases[] = {
      {{sizeof(kf_run), .end = 1, .volume_points = 4, .volume_times = times,
        .volumes = volumes},
       2000,
       8},
      {{sizeof(kf_run), .end = 1, .pressure_rise = 31}, 2000, 8},
      {{sizeof(kf_run), .end = 1, .heat_loss = 100, .wall_temperature = 300},
       300 + 200 * cooled,
       1},
      {{sizeof(kf_run), .end = 1}, 500, 1}};
  for (char **type = types; *type; type++) {
    kf_solver *solver = solver_of(model, KF_CONSTANT_VOLUME,
                                  SETTINGS("type", *type, "rtol", "1e-9"));
    for (int i = 0; i < COUNT(cases); i++) {
      double y[SIZE] = {500, [1 + AR] = C};
      assert_done(kf_solver_integrate, solver, y, &cases[i].run);
      assert_close(y[0], cases[i].T, 1e-6);
      assert_close(y[1 + AR], C * cases[i].density_ratio, 1e-6);
    }
    kf_solver_free(solver);
  }
}

static void a_bad_apparatus_is_refused(void **state) {
  const double rising[] = {1, 2};
  const double falling[] = {1, 0};
  const double at_once[] = {0.5, 0.5 + 1e-14};
  const kf_run runs[] = {
      {sizeof(kf_run), .end = 1, .volume_points = 1, .volume_times = rising,
       .volumes = rising},
      {sizeof(kf_run), .end = 1, .volume_points = 2, .volume_times = falling,
       .volumes = rising},
      {sizeof(kf_run), .end = 1, .volume_points = 2, .volume_times = rising,
       .volumes = falling},
      {sizeof(kf_run), .end = 1, .volume_points = 2, .volume_times = rising},
      {sizeof(kf_run), .end = 1, .volume_points = 2, .volume_times = at_once,
       .volumes = rising},
      {sizeof(kf_run), .end = 1, .pressure_rise = -1},
      {sizeof(kf_run), .end = 1, .pressure_rise = NAN},
      {sizeof(kf_run), .end = 1, .heat_loss = 1}};
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("type", "auto"));
  double y[SIZE] = {500, [1 + AR] = 0.01};
  for (int i = 0; i < COUNT(runs); i++)
    assert_int_equal(kf_solver_integrate(solver, y, &runs[i], NULL),
                     KF_BAD_INPUT);
  kf_solver_free(solver);
}

int main(int count, char **words) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_solver_follows_an_isentropic_expansion),
      cmocka_unit_test(every_solver_follows_an_apparatus),
      cmocka_unit_test(a_bad_apparatus_is_refused),
      cmocka_unit_test(every_form_of_the_jacobian_has_the_term)};
  types = words + 1;
  model = load("h2.yaml", NULL);
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  kf_model_free(model);
  return failures;
}
