/* Cells on either side of each end of the range of data/reduced_h2.yaml. */
#pragma once

#include "tests/library/check.h"

#define REDUCED_FILE "tests/data/reduced_h2.yaml"

/* No cell leaves or enters the range in this time. */
#define SHORT_DT 1e-9

enum { LOW_CORNER, HIGH_CORNER, COLD, HOT, THIN, DENSE, LEAN, RICH, CELLS };
enum { OUTSIDE = CELLS - COLD };

/* Hydrogen, oxygen and argon. */
static inline void reduced_cell(double T, double atmospheres, double phi,
                                double *y) {
  const double part =
      101325 * atmospheres / (KF_GAS_CONSTANT * T) / (2 * phi + 8);
  memset(y, 0, SIZE * sizeof *y);
  y[0] = T;
  y[1 + H2] = 2 * phi * part;
  y[1 + O2] = part;
  y[1 + AR] = 7 * part;
}

static inline void fill_reduced_cells(double y[CELLS][SIZE]) {
  reduced_cell(901, 0.501, 0.501, y[LOW_CORNER]);
  reduced_cell(3490, 4.99, 1.99, y[HIGH_CORNER]);
  reduced_cell(899, 1, 1, y[COLD]);
  reduced_cell(3510, 1, 1, y[HOT]);
  reduced_cell(1000, 0.499, 1, y[THIN]);
  reduced_cell(1000, 5.01, 1, y[DENSE]);
  reduced_cell(1000, 1, 0.499, y[LEAN]);
  reduced_cell(1000, 1, 2.01, y[RICH]);
}

static inline void assert_reduced_range(const kf_model *model) {
  const double expected[3][2] = {{900, 3500}, {50662.5, 506625}, {0.5, 2}};
  double range[3][2];
  assert_int_equal(kf_model_reduced_range(model, range[0], range[1], range[2]),
                   1);
  assert_memory_equal(range, expected, sizeof expected);
}

/* Frees the solver. */
static inline long long count_in_advance(kf_solver *solver, kf_cells cells,
                                         double dt) {
  assert_done(kf_solver_advance, solver, &cells, dt);
  const long long count = kf_solver_count(solver, KF_OUT_OF_RANGE_CELLS);
  kf_solver_free(solver);
  return count;
}
