/* Generated code carries the range of a reduced mechanism to the library. */
#include "tests/library/reduced_cells.h"

#include <h2.h>

static void a_generated_model_counts_cells_outside_its_range(void **state) {
  double y[CELLS][SIZE];
  kf_solver *solver =
      solver_of(h2_model(), KF_CONSTANT_VOLUME, SETTINGS("type", "auto"));
  fill_reduced_cells(y);
  assert_reduced_range(h2_model());
  assert_close(kf_model_equivalence_ratio(h2_model(), y[RICH]), 2.01, 1e-15);
  assert_int_equal(count_in_advance(solver, cells_of(y[0], CELLS), SHORT_DT),
                   OUTSIDE);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_generated_model_counts_cells_outside_its_range)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
