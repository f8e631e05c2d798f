/* The results of generated C in double, for other languages to match. */
#pragma once

#include "tests/library/assertions.h"

#include <h2.h>

#include <vector>

using doubles = std::vector<double>;

constexpr double reference_dt = 4e-5;

/* Hydrogen, oxygen and argon, which ignite within dt if the number is high. */
inline doubles fresh_cell(int number) {
  doubles y(H2_SIZE);
  y[0] = 1100 + 10 * number;
  y[1] = 2e-3;
  y[4] = 1e-3;
  y[9] = 7e-3;
  return y;
}

inline doubles advanced_in_c(doubles y) {
  doubles work(h2_work_size());
  h2_settings settings = h2_default_settings();
  settings.rtol = 1e-10;
  assert_int_equal(h2_advance(&settings, H2_CONSTANT_VOLUME, y.data(),
                              reference_dt, nullptr, work.data()),
                   H2_DONE);
  return y;
}

/* T to a share of itself, and concentrations to a share of their total. */
inline void assert_same_state(const doubles &y, const doubles &expected,
                              double tolerance) {
  assert_close(y[0], expected[0], tolerance);
  for (int i = 1; i < H2_SIZE; i++)
    assert_within(y[i], expected[i], tolerance * 1e-2);
}
