/* One cell of hydrogen that ignites, among cold ones. */
#pragma once

#include "check.h"

enum { MANY_CELLS = 1024, HOT_CELL = 701 };

/* The first history in data/expected.json.gz: Cantera's T after 120 us. */
static const double burnt_time = 120e-6, burnt_T = 3016.989545;

/* T is rising fastest about now, so an error shows most. */
static const double igniting_time = 48e-6;

static inline void fill_hot_cell(double *y) {
  hydrogen_mixture(1150, y);
  for (int i = 1; i < SIZE; i++)
    y[i] *= 2;
}

static inline void fill_cell(size_t cell, size_t count, double *y) {
  if (cell == HOT_CELL % count)
    fill_hot_cell(y);
  else
    hydrogen_mixture(300, y);
}

/* By a native method, at a tolerance far below those under test. */
static inline double exact_hot_T(const kf_model *model, double t) {
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME,
                SETTINGS("type", "rodas5p", "rtol", "1e-11", "atol", "1e-20"));
  const kf_run run = {sizeof run, .end = t};
  double y[SIZE];
  fill_hot_cell(y);
  assert_done(kf_solver_integrate, solver, y, &run);
  kf_solver_free(solver);
  return y[0];
}
