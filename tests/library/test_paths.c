/* A cell gets the same status and answer by every path through the library.
 * Usage: test_paths TYPE..., or without any for the soak's cells. */
#include "check.h"

#include "tests/soak/paths.h"

static const kf_model *model;
static char **types;
static kf_solver *solvers[4];

static void use_solvers(const char *type) {
  for (int kind = 0; kind < 4; kind++) {
    kf_solver_free(solvers[kind]);
    solvers[kind] =
        type ? solver_of(model, kind, SETTINGS("type", type)) : NULL;
  }
}

static int by_advance(path_cell *c) {
  int status = -1;
  kf_cells cells = cells_of(c->y, 1);
  cells.status = &status;
  cells.remedies = &c->remedies;
  kf_solver_advance(solvers[c->reactor], &cells, c->dt, NULL);
  return status;
}

/* A run has no status of its own, but its message has the status in words. */
static int run_cell(path_cell *c, kf_run run) {
  kf_error error;
  if (c->energy || c->forcing)
    return PATH_DOES_NOT_APPLY;
  run.end = c->dt;
  run.remedies = &c->remedies;
  if (kf_solver_integrate(solvers[c->reactor], c->y, &run, &error) == KF_OK)
    return KF_CELL_OK;
  int status = KF_CELL_NEGATIVE_HEAT_CAPACITY;
  while (status > 1 && !strstr(error.message, kf_cell_status_text(status)))
    status--;
  return status;
}

static int by_integrate(path_cell *c) {
  return run_cell(c, (kf_run){sizeof(kf_run)});
}

typedef struct samples {
  int count;
  double t, most_negative, last[SIZE];
} samples;

static void keep_sample(void *data, double t, const double *y) {
  samples *s = data;
  assert_true(s->count++ == 0 || t > s->t);
  s->t = t;
  memcpy(s->last, y, sizeof s->last);
  for (int i = 1; i < SIZE; i++)
    s->most_negative = fmin(s->most_negative, y[i]);
}

/* Each sample is shown once, whatever the tries, and the last is the result. */
static int by_integrate_with_samples(path_cell *c) {
  samples seen = {0};
  const int status =
      run_cell(c, (kf_run){sizeof(kf_run), .samples = 20,
                           .observe = keep_sample, .data = &seen});
  if (status == KF_CELL_OK) {
    assert_int_equal(seen.count, 21);
    assert_memory_equal(seen.last, c->y, sizeof seen.last);
  }
  return status;
}

/* A sweep for a peak runs to the end. It returns no state, so advance gives
 * one.
 */
static int by_sweep(path_cell *c) {
  int status = -1;
  double delay = 0;
  if (c->energy || c->forcing)
    return PATH_DOES_NOT_APPLY;
  const kf_run run = {sizeof run, .end = c->dt, .peak = "OH"};
  const kf_sweep sweep = {sizeof sweep, 1, c->y, &delay, &status};
  kf_solver_sweep(solvers[c->reactor], &run, &sweep, NULL);
  by_advance(c);
  return status;
}

static void an_undershoot_stops_no_ignition(void **state) {
  for (char **type = types; *type; type++) {
    use_solvers(*type);
    assert_int_equal(faults_with_undershoots(by_advance), 0);
    assert_int_equal(faults_with_undershoots(by_integrate), 0);
    assert_int_equal(faults_with_undershoots(by_integrate_with_samples), 0);
  }
}

static void hydrogen_and_air(double *y) {
  const double total = 101325 / (KF_GAS_CONSTANT * 1200);
  memset(y, 0, SIZE * sizeof *y);
  y[0] = 1200;
  y[1 + H2] = 2 / 6.76 * total;
  y[1 + O2] = 1 / 6.76 * total;
  y[1 + N2] = 3.76 / 6.76 * total;
  y[1 + H] = -1e-8 * total;
}

/* Cantera's, without the undershoot. */
static const double expected_delay = 4.427729e-5;

static void an_undershoot_changes_no_delay(void **state) {
  for (char **type = types; *type; type++) {
    double y[SIZE];
    double delay = 0;
    int remedies = 0;
    samples seen = {0};
    use_solvers(*type);
    hydrogen_and_air(y);
    const kf_run run = {sizeof run,    .end = 1e-3, .observe = keep_sample,
                        .data = &seen, .rise = 400, .delay = &delay};
    const kf_sweep sweep = {sizeof sweep, 1, y, &delay, .remedies = &remedies};
    assert_done(kf_solver_sweep, solvers[0], &run, &sweep);
    assert_close(delay, expected_delay, 1e-4);
    assert_true(remedies & KF_CELL_CLIPPED);

    const double start = y[1 + H];
    assert_done(kf_solver_integrate, solvers[0], y, &run);
    assert_close(delay, expected_delay, 1e-4);
    assert_true(seen.most_negative > 1.01 * start);
    assert_int_equal(kf_solver_count(solvers[0], KF_RETRIED_CELLS), 2);
    assert_int_equal(kf_solver_count(solvers[0], KF_CLIPPED_CELLS), 2);
    assert_int_equal(kf_solver_count(solvers[0], KF_RESTORED_CELLS), 2);
  }
}

/* The sensitivities sum to -1 in any case, so the delay is what shows a fault.
 */
static void an_undershoot_changes_no_sensitivity(void **state) {
  double sensitivities[2][64];
  double delay = 0;
  const kf_run run = {sizeof run, .end = 1e-3, .rise = 400, .delay = &delay};
  char **type = types;
  while (*type && strcmp(*type, "cvodes") != 0)
    type++;
  if (!*type)
    skip();
  use_solvers(*type);
  for (int clean = 0; clean < 2; clean++) {
    double y[SIZE];
    hydrogen_and_air(y);
    y[1 + H] *= !clean;
    assert_done(kf_solver_sensitivity, solvers[0], y, &run, KF_ADJOINT,
                sensitivities[clean]);
    assert_close(delay, expected_delay, 1e-4);
  }
  for (int r = 0; r < kf_model_reaction_count(model); r++)
    assert_within(sensitivities[0][r], sensitivities[1][r], 1e-4);
}

/* Against an initiation this fast, the undershoot only delays the ignition, as
 * it does in Cantera. The sum of the negative amounts first grows, and then
 * vanishes. */
static void an_undershoot_that_heals_is_not_clipped(void **state) {
  path *const paths[] = {by_advance, by_integrate, by_integrate_with_samples};
  for (char **type = types; *type; type++) {
    use_solvers(*type);
    for (int i = 0; i < 3; i++) {
      double y[SIZE];
      hydrogen_and_air(y);
      y[1 + O] = 0.2 * y[1 + H];
      y[1 + H] = 0;
      path_cell cell = {KF_CONSTANT_VOLUME, y, 5e-5};
      assert_int_equal(paths[i](&cell), KF_CELL_OK);
      assert_false(cell.remedies & KF_CELL_CLIPPED);
      assert_within(y[0], 2050.69, 1);
    }
  }
}

/* In each gas, a negative species holds all of one element. Its amount cannot
 * grow, but the integrator's error in the expansion can make it seem to. The
 * temperatures are Cantera's, with the undershoots. Clipping the first gas
 * would add 0.5 K. */
static void an_undershoot_that_only_expands_is_not_clipped(void **state) {
  static const struct {
    double y[SIZE], dt, T;
  } gases[] = {
      {{552.08473799129411, [1 + O] = 0.011872272089343173,
        [1 + O2] = 0.010718456934514493, [1 + OH] = -2.2820109737728857e-07,
        [1 + N2] = 0.022701382633892563},
       0.0075674532300047028,
       2591.6285},
      {{1200, [1 + H2] = 0.006, [1 + O2] = 0.003, [1 + AR] = -2e-6,
        [1 + N2] = 0.011},
       1e-3,
       2825.0692}};
  path *const paths[] = {by_advance, by_integrate, by_integrate_with_samples};
  for (char **type = types; *type; type++) {
    use_solvers(*type);
    for (int g = 0; g < COUNT(gases); g++)
      for (int i = 0; i < COUNT(paths); i++) {
        double y[SIZE];
        path_cell cell = {KF_CONSTANT_PRESSURE, memcpy(y, gases[g].y, sizeof y),
                          gases[g].dt};
        assert_int_equal(paths[i](&cell), KF_CELL_OK);
        assert_false(cell.remedies & KF_CELL_RETRIED);
        assert_within(y[0], gases[g].T, 0.05);
      }
  }
}

/* The undershoot is in the feed alone. */
static void an_undershoot_stops_no_stirred_reactor(void **state) {
  for (char **type = types; *type; type++) {
    double y[2][SIZE];
    for (int clean = 0; clean < 2; clean++) {
      double feed[SIZE];
      int remedies = 0;
      hydrogen_and_air(feed);
      hydrogen_and_air(y[clean]);
      feed[1 + H] *= clean ? 0 : 100;
      y[clean][1 + H] = 0;
      feed[0] = y[clean][0] = 1000;
      kf_solver *solver = solver_of(model, KF_STIRRED, SETTINGS("type", *type));
      const kf_run run = {sizeof run, .end = 1e-3, .feed = feed,
                          .residence_time = 1e-3, .remedies = &remedies};
      assert_done(kf_solver_integrate, solver, y[clean], &run);
      assert_int_equal(!(remedies & KF_CELL_CLIPPED), clean);
      kf_solver_free(solver);
    }
    assert_true(y[1][0] > 2500);
    assert_close(y[0][0], y[1][0], 1e-5);
  }
}

static void the_soaks_cells_agree_by_every_path(void **state) {
  use_solvers("auto");
  assert_int_equal(faults_on_soak_cells(by_integrate, 500), 0);
  assert_int_equal(faults_on_soak_cells(by_integrate_with_samples, 500), 0);
  assert_int_equal(faults_on_soak_cells(by_sweep, 500), 0);
}

int main(int count, char **words) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_undershoot_stops_no_ignition),
      cmocka_unit_test(an_undershoot_changes_no_delay),
      cmocka_unit_test(an_undershoot_changes_no_sensitivity),
      cmocka_unit_test(an_undershoot_that_heals_is_not_clipped),
      cmocka_unit_test(an_undershoot_that_only_expands_is_not_clipped),
      cmocka_unit_test(an_undershoot_stops_no_stirred_reactor)};
  const struct CMUnitTest soak[] = {
      cmocka_unit_test(the_soaks_cells_agree_by_every_path)};
  types = words + 1;
  model = load("h2.yaml", NULL);
  const int failures = count > 1 ? cmocka_run_group_tests(tests, NULL, NULL)
                                 : cmocka_run_group_tests(soak, NULL, NULL);
  use_solvers(NULL);
  kf_model_free(model);
  return failures;
}
