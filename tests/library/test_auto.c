/* What auto's cheaper steps may not cost, on cells like those of a methane
 * flame.
 */
#include "check.h"

#include "gri30.h"

enum { CELLS = 24, GRI_SPECIES = 53, GRI_SIZE };

typedef struct field {
  double y[CELLS][GRI_SIZE];
} field;

/* An explicit step suits the first, one implicit step the second, and many the
 * last. */
static const double dts[] = {1e-9, 1e-7, 1e-5};

static int index_of(const char *name) {
  return 1 + kf_model_species_index(gri30_model(), name);
}

static kf_solver *solver_at(const char *type, double rtol) {
  char relative[32];
  char absolute[32];
  (void)snprintf(relative, sizeof relative, "%g", rtol);
  (void)snprintf(absolute, sizeof absolute, "%g", 1e-6 * rtol);
  return solver_of(gri30_model(), KF_CONSTANT_VOLUME,
                   SETTINGS("type", type, "rtol", relative, "atol", absolute));
}

static kf_cells cells_in(field *f) {
  kf_cells cells = cells_of(f->y[0], CELLS);
  cells.cell_stride = cells.scalar_stride = GRI_SIZE;
  return cells;
}

/* Even cells follow an ignition. Odd ones are mixed with fresh gas, as
 * transport would leave them. */
static int draw_field(void **state) {
  static field f;
  double fresh[GRI_SIZE] = {1500};
  fresh[index_of("CH4")] = 0.001;
  fresh[index_of("O2")] = 0.002;
  fresh[index_of("N2")] = 0.0075;
  kf_solver *solver = solver_at("rodas4", 1e-8);
  for (int c = 0; c < CELLS; c += 2) {
    const kf_run run = {sizeof run, .end = 0.9e-4};
    memcpy(f.y[c], c ? f.y[c - 2] : fresh, sizeof fresh);
    assert_done(kf_solver_integrate, solver, f.y[c], &run);
    for (int i = 0; i < GRI_SIZE; i++)
      f.y[c + 1][i] = 0.9 * f.y[c][i] + 0.1 * fresh[i];
  }
  kf_solver_free(solver);
  assert_true(f.y[0][0] < 1510 && f.y[CELLS - 2][0] > 2500);
  *state = &f;
  return 0;
}

static field advanced(field f, const char *type, double rtol, double dt,
                      int calls) {
  kf_solver *solver = solver_at(type, rtol);
  const kf_cells cells = cells_in(&f);
  for (int call = 0; call < calls; call++)
    assert_done(kf_solver_advance, solver, &cells, dt);
  kf_solver_free(solver);
  return f;
}

static double worst_error(const field *f, const field *truth) {
  const double trace = 1e-6 * 0.0105;
  double worst = 0;
  for (int c = 0; c < CELLS; c++)
    for (int i = 0; i < GRI_SIZE; i++)
      worst = fmax(worst, fabs(f->y[c][i] - truth->y[c][i]) /
                              (fabs(truth->y[c][i]) + trace));
  return worst;
}

static void the_error_follows_rtol(void **state) {
  const field *start = *state;
  for (int d = 0; d < COUNT(dts); d++) {
    const field truth = advanced(*start, "rodas5p", 1e-11, dts[d], 1);
    double last = INFINITY;
    for (int digits = 3; digits <= 7; digits += 2) {
      const double rtol = pow(10, -digits);
      const field f = advanced(*start, "auto", rtol, dts[d], 1);
      const double error = worst_error(&f, &truth);
      assert_within(error, 0, fmin(last, 10 * rtol));
      last = error;
    }
  }
}

/* Over a very short dt, Rodas4 is far more accurate than was asked. There the
 * bound is a hundredth of the tolerance of a single call. */
static void fifty_calls_stray_little_more_than_rodas4(void **state) {
  const field *start = *state;
  for (int d = 0; d < COUNT(dts); d++) {
    const field truth = advanced(*start, "rodas5p", 1e-11, 50 * dts[d], 1);
    for (int digits = 4; digits <= 6; digits += 2) {
      const double rtol = pow(10, -digits);
      const field plain = advanced(*start, "rodas4", rtol, dts[d], 50);
      const field f = advanced(*start, "auto", rtol, dts[d], 50);
      assert_within(worst_error(&f, &truth), 0,
                    fmax(rtol / 100, 10 * worst_error(&plain, &truth)));
    }
  }
}

static void elements_are_conserved(void **state) {
  const field *start = *state;
  kf_mechanism *mechanism = NULL;
  assert_done(kf_mechanism_read, "gri30.yaml", NULL, &mechanism);
  for (int d = 0; d < COUNT(dts); d++) {
    const field f = advanced(*start, "auto", 1e-3, dts[d], 1);
    for (int c = 0; c < CELLS; c++)
      for (const char *element = "CHON"; *element; element++) {
        const char symbol[] = {*element, '\0'};
        double before = 0;
        double after = 0;
        for (int i = 0; i < GRI_SPECIES; i++) {
          before +=
              kf_mechanism_atoms(mechanism, i, symbol) * start->y[c][1 + i];
          after += kf_mechanism_atoms(mechanism, i, symbol) * f.y[c][1 + i];
        }
        assert_within(after, before, 1e-12 * before);
      }
  }
  kf_mechanism_free(mechanism);
}

/* Neighbours take different routes, and so wait for each other. */
static void a_cells_route_is_its_own(void **state) {
  field together = *(const field *)*state;
  field alone = together;
  double dt[CELLS];
  for (int c = 0; c < CELLS; c++)
    dt[c] = dts[c % 5 % COUNT(dts)];
  kf_solver *solver = solver_at("auto", 1e-4);
  kf_cells cells = cells_in(&together);
  cells.dt = dt;
  assert_done(kf_solver_advance, solver, &cells, 0);
  int explicit_cells = 0;
  int brief_cells = 0;
  for (int c = 0; c < CELLS; c++) {
    const kf_cells cell = cells_of(alone.y[c], 1);
    const long long before = kf_solver_count(solver, KF_RHS_EVALUATIONS);
    const long long jacobians =
        kf_solver_count(solver, KF_JACOBIAN_EVALUATIONS);
    assert_done(kf_solver_advance, solver, &cell, dt[c]);
    const bool implicit =
        kf_solver_count(solver, KF_JACOBIAN_EVALUATIONS) > jacobians;
    explicit_cells += !implicit;
    brief_cells +=
        implicit && kf_solver_count(solver, KF_RHS_EVALUATIONS) == before + 2;
  }
  assert_memory_equal(&together, &alone, sizeof alone);
  assert_true(explicit_cells && brief_cells &&
              explicit_cells + brief_cells < CELLS);
  kf_solver_free(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_error_follows_rtol),
      cmocka_unit_test(fifty_calls_stray_little_more_than_rodas4),
      cmocka_unit_test(elements_are_conserved),
      cmocka_unit_test(a_cells_route_is_its_own)};
  return cmocka_run_group_tests(tests, draw_field, NULL);
}
