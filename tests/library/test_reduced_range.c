/* The range of a reduced mechanism, and the count of cells outside it. The
 * ranges can be read in data/reduced_h2.yaml.
 *
 * Usage, from the project's root: test_reduced_range SOLVER... */
#include "tests/library/reduced_cells.h"

#include <unistd.h>

static const kf_model *model, *parent;
static const char *type;

static void a_model_has_the_range_of_its_file(void **state) {
  (void)state;
  assert_reduced_range(model);
}

static void any_other_mechanism_has_no_range(void **state) {
  (void)state;
  const double zeros[3][2] = {{0}};
  double range[3][2] = {{1, 1}, {1, 1}, {1, 1}};
  double y[CELLS][SIZE];
  fill_reduced_cells(y);
  assert_false(kf_model_reduced_range(parent, range[0], range[1], range[2]));
  assert_memory_equal(range, zeros, sizeof zeros);
  assert_false(kf_model_is_out_of_range(parent, y[COLD]));
  assert_int_equal(count_in_advance(solver_of(parent, KF_CONSTANT_VOLUME,
                                              SETTINGS("type", type)),
                                    cells_of(y[0], CELLS), SHORT_DT),
                   0);
}

static void each_end_of_each_quantity_bounds_the_range(void **state) {
  (void)state;
  double y[CELLS][SIZE];
  fill_reduced_cells(y);
  for (int cell = 0; cell < CELLS; cell++)
    assert_int_equal(kf_model_is_out_of_range(model, y[cell]), cell >= COLD);
}

static void a_state_with_nan_lies_outside_and_has_no_phi(void **state) {
  (void)state;
  double y[SIZE];
  hydrogen_mixture(1000, y);
  y[1 + OH] = NAN;
  assert_true(kf_model_is_out_of_range(model, y));
  assert_true(isnan(kf_model_equivalence_ratio(model, y)));
  hydrogen_mixture(NAN, y);
  assert_true(kf_model_is_out_of_range(model, y));
}

#define PHI(of, ...)                                                           \
  kf_model_equivalence_ratio(of, (const double[SIZE]){300, __VA_ARGS__})

static void phi_is_the_same_before_and_after_burning(void **state) {
  (void)state;
  assert_close(PHI(parent, [1 + H2] = 3, [1 + O2] = 1), 1.5, 1e-15);
  assert_close(PHI(parent, [1 + H2] = 1, [1 + H2O] = 2), 1.5, 1e-15);
  assert_close(PHI(parent, [1 + H] = 4, [1 + OH] = 2), 1.5, 1e-15);
  assert_true(PHI(parent, [1 + O2] = 1, [1 + N2] = 4) == 0);
  assert_true(PHI(parent, [1 + AR] = 1) == 0);
  assert_true(PHI(parent, [1 + H2] = 1) == 1000);
  assert_true(PHI(parent, [1 + H2] = 1, [1 + O2] = 1e-9) == 1000);
}

/* CH3SH + 4 O2 => CO2 + 2 H2O + SO2 + O2, and nitrogen needs no oxygen. */
static void phi_counts_carbon_and_sulphur(void **state) {
  (void)state;
  char path[] = "/tmp/thiol-XXXXXX";
  FILE *file = fdopen(mkstemp(path), "w");
  fputs("phases: [{name: gas, thermo: ideal-gas}]\nspecies:\n"
        "- {name: CH3SH, composition: {C: 1, H: 4, S: 1},\n"
        "   thermo: &any {model: constant-cp, cp0: 3e4}}\n"
        "- {name: O2, composition: {O: 2}, thermo: *any}\n"
        "- {name: NO, composition: {N: 1, O: 1}, thermo: *any}\n",
        file);
  fclose(file);
  const kf_model *thiol = load(path, NULL);
  unlink(path);
  assert_close(PHI(thiol, 1, 4, 0), 0.75, 1e-15);
  assert_close(PHI(thiol, 1, 0, 6), 1, 1e-15);
  kf_model_free(thiol);
}

static kf_solver *new_solver(void) {
  return solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("type", type));
}

static void check_basis(kf_basis basis, bool by_energy) {
  const double *W = kf_model_molar_masses(model);
  double y[CELLS][SIZE];
  double scalars[CELLS][SIZE]; /* with the stride of T */
  kf_cells cells = cells_of(y[0], CELLS);
  fill_reduced_cells(y);
  cells.basis = basis;
  cells.density = &scalars[0][0];
  cells.energy = by_energy ? &scalars[0][1] : NULL;
  for (int cell = 0; cell < CELLS; cell++) {
    const double density = property_of(model, y[cell], KF_DENSITY);
    const double mass = basis == KF_MASS_FRACTIONS ? density : 1;
    scalars[cell][0] = density;
    scalars[cell][1] =
        property_of(model, y[cell], KF_INTERNAL_ENERGY) * density / mass;
    for (int i = 0; basis != KF_CONCENTRATIONS && i < SPECIES; i++)
      y[cell][1 + i] *= W[i] / mass;
    if (by_energy)
      y[cell][0] = 500; /* a guess outside the range, which does not count */
  }
  assert_int_equal(count_in_advance(new_solver(), cells, SHORT_DT), OUTSIDE);
}

static void cells_are_counted_in_each_basis_and_by_energy(void **state) {
  (void)state;
  for (int basis = KF_CONCENTRATIONS; basis <= KF_MASS_FRACTIONS; basis++) {
    check_basis(basis, false);
    check_basis(basis, true);
  }
}

static void masked_and_failed_cells_are_not_counted(void **state) {
  (void)state;
  double y[CELLS][SIZE];
  unsigned char mask[CELLS];
  kf_cells cells = cells_of(y[0], CELLS);
  kf_solver *solver = new_solver();
  fill_reduced_cells(y);
  memset(mask, 1, sizeof mask);
  mask[COLD] = 0;
  y[RICH][0] = -5;
  cells.mask = mask;
  assert_int_equal(kf_solver_advance(solver, &cells, SHORT_DT, NULL),
                   KF_CELLS_FAILED);
  assert_int_equal(kf_solver_count(solver, KF_OUT_OF_RANGE_CELLS), OUTSIDE - 2);
  kf_solver_free(solver);
}

static void a_cell_that_burns_into_or_out_of_range_is_counted(void **state) {
  (void)state;
  double y[3][SIZE];
  reduced_cell(890, 1, 1, y[0]);
  reduced_cell(1200, 4, 1, y[1]);
  reduced_cell(1200, 1, 1, y[2]);
  assert_int_equal(count_in_advance(new_solver(), cells_of(y[0], 3), 10), 2);
  assert_false(kf_model_is_out_of_range(model, y[0]));
  assert_true(kf_model_is_out_of_range(model, y[1]));
}

static void runs_and_the_points_of_a_sweep_are_counted(void **state) {
  (void)state;
  double y[CELLS][SIZE];
  double delays[CELLS];
  const kf_run run = {sizeof run, .end = SHORT_DT, .rise = 400};
  const kf_sweep sweep = {sizeof sweep, CELLS, y[0], delays};
  kf_solver *solver = new_solver();
  fill_reduced_cells(y);
  assert_done(kf_solver_sweep, solver, &run, &sweep);
  assert_int_equal(kf_solver_count(solver, KF_OUT_OF_RANGE_CELLS), OUTSIDE);
  for (int cell = 0; cell < CELLS; cell++)
    assert_done(kf_solver_integrate, solver, y[cell], &run);
  assert_int_equal(kf_solver_count(solver, KF_OUT_OF_RANGE_CELLS), 2 * OUTSIDE);
  kf_solver_free(solver);
}

int main(int count, char **words) {
  if (kf_model_load(REDUCED_FILE, &model, NULL) != KF_OK ||
      kf_model_load("h2.yaml", &parent, NULL) != KF_OK)
    return 1;
  const struct CMUnitTest of_model[] = {
      cmocka_unit_test(a_model_has_the_range_of_its_file),
      cmocka_unit_test(each_end_of_each_quantity_bounds_the_range),
      cmocka_unit_test(a_state_with_nan_lies_outside_and_has_no_phi),
      cmocka_unit_test(phi_is_the_same_before_and_after_burning),
      cmocka_unit_test(phi_counts_carbon_and_sulphur)};
  const struct CMUnitTest of_solver[] = {
      cmocka_unit_test(any_other_mechanism_has_no_range),
      cmocka_unit_test(cells_are_counted_in_each_basis_and_by_energy),
      cmocka_unit_test(masked_and_failed_cells_are_not_counted),
      cmocka_unit_test(a_cell_that_burns_into_or_out_of_range_is_counted),
      cmocka_unit_test(runs_and_the_points_of_a_sweep_are_counted)};
  int failures = cmocka_run_group_tests(of_model, NULL, NULL);
  for (int i = 1; i < count; i++) {
    type = words[i];
    printf("type: %s\n", type);
    failures += cmocka_run_group_tests(of_solver, NULL, NULL);
  }
  kf_model_free(model);
  kf_model_free(parent);
  return failures;
}
