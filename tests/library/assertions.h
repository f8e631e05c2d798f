/* cmocka, and what tests in C and C++ add to it. */
#pragma once

#include "tests/library/random.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#include <cmocka.h>
#ifdef __cplusplus
}
/* cmocka's name for it would replace a member of the standard streams. */
#undef fail
#undef fail_msg
#define fail_msg(...)                                                          \
  (print_error(__VA_ARGS__), print_error("\n"), _fail(__FILE__, __LINE__))
#endif

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Fails on NaN, and prints both values. */
#define assert_within(value, expected, allowed)                                \
  do {                                                                         \
    const double ours_ = (value), theirs_ = (expected);                        \
    if (!(fabs(ours_ - theirs_) <= (allowed)))                                 \
      fail_msg("%s is %.17g, not %.17g", #value, ours_, theirs_);              \
  } while (0)

#define assert_close(value, expected, tolerance)                               \
  assert_within(value, expected, (tolerance)*fabs(theirs_))

/* A gas at T, of random make-up and at 0.1 to 10 atm. */
static inline void random_gas(double T, int species, uint64_t *seed,
                              double *y) {
  const double total = 101325 * (0.1 + 9.9 * uniform(seed)) / (8314.46 * T);
  double sum = 0;
  y[0] = T;
  for (int i = 1; i <= species; i++) {
    y[i] = uniform(seed);
    sum += y[i];
  }
  for (int i = 1; i <= species; i++)
    y[i] *= total / sum;
}

static inline double largest_of(const double *values, int count) {
  double largest = 0;
  for (int i = 0; i < count; i++)
    largest = fmax(largest, fabs(values[i]));
  return largest;
}
