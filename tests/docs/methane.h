/* What the manual's snippets burn. */
#pragma once

#include "examples/methane_air.h"
#include "tests/library/check.h"

#include "gri30.h"

static inline void fresh_methane(double *y) {
  memset(y, 0, GRI30_SIZE * sizeof *y);
  y[0] = 1500;
  methane_air(gri30_model(), y[0], y + 1);
}

/* Cantera's T after 2 ms at constant volume. */
#define assert_burnt(T) assert_close(T, 2902.67, 1e-5)
