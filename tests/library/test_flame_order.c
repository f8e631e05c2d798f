/* The order in which a case's flames are solved. */
#include "check.h"

#include "studies/cases/flame_order.h"

#include <stdlib.h>

enum { POINTS = 3 * 2 * 4 * 2 };

/* Each value is its own place in its sorted range. */
static bool order_a_shuffled_case(kf_arena *arena, void *data,
                                  kf_error *error) {
  (void)data, (void)error;
  double T[] = {2, 0, 1}, P[] = {1, 0}, phi[] = {1, 3, 0, 2}, inflow[] = {0, 1};
  const kf_grid grid = {{T, 3, 3}, {P, 2, 2}, {phi, 4, 4}, .count = POINTS / 2};
  const kf_flame_case flame = {.inflows[1].values = {inflow, 2, 2},
                               .count = POINTS};
  const size_t *order = kf_order_flames(arena, &grid, &flame);
  bool seen[POINTS] = {false};
  double last[4] = {0};
  for (int i = 0; i < POINTS; i++) {
    const size_t point = order[i];
    assert_true(point < POINTS && !seen[point]);
    seen[point] = true;
    const double at[] = {T[point % 3], P[point / 3 % 2], phi[point / 6 % 4],
                         inflow[point / 24]};
    int steps = 0;
    for (int d = 0; d < 4; d++) {
      steps += abs((int)(at[d] - last[d]));
      last[d] = at[d];
    }
    assert_int_equal(steps, i > 0);
  }
  return true;
}

static void each_flame_comes_once_and_one_step_from_the_last(void **state) {
  (void)state;
  kf_error error;
  assert_true(kf_arena_run(order_a_shuffled_case, NULL, NULL, &error));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_flame_comes_once_and_one_step_from_the_last)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
