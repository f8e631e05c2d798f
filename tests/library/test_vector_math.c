/* Our exp and log against libm's long double ones. Built once per instruction
 * set; only the probes are compiled for it, so main runs on any processor. */
#include "check.h"

#include "support/processor.h"

#include <float.h>

extern const int probe_width;
double probe_exp(double x, int lane);
double probe_log(double x, int lane);

static void assert_two_ulps(double value, long double exact) {
  const double rounded = fabs((double)exact);
  if (!(fabsl(value - exact) <= 2 * (nextafter(rounded, HUGE_VAL) - rounded)))
    fail_msg("%.17g is not %.20Lg", value, exact);
}

static void exp_is_within_two_ulps(void **state) {
  uint64_t seed = 1;
  for (int i = 0; i < 400000; i++) {
    const double x = (2 * uniform(&seed) - 1) * (i % 3 ? 708 : 2);
    assert_two_ulps(probe_exp(x, i % probe_width), expl(x));
  }
}

static void exp_has_the_right_limits(void **state) {
  assert_within(probe_exp(0, 0), 1, 0);
  assert_within(probe_exp(-750, 0), 0, 0);
  assert_within(probe_exp(-1e300, 0), 0, 0);
  assert_within(probe_exp(-HUGE_VAL, 0), 0, 0);
  assert_true(isinf(probe_exp(710, 0)) && isinf(probe_exp(HUGE_VAL, 0)));
  assert_true(isnan(probe_exp(NAN, 0)));
}

static void log_is_within_two_ulps(void **state) {
  uint64_t seed = 2;
  const double spans[] = {708, 1, 1e-6};
  for (int i = 0; i < 400000; i++) {
    const double x = exp((2 * uniform(&seed) - 1) * spans[i % 3]);
    assert_two_ulps(probe_log(x, i % probe_width), logl(x));
  }
  assert_two_ulps(probe_log(DBL_MIN, 0), logl(DBL_MIN));
  assert_two_ulps(probe_log(DBL_MAX, 0), logl(DBL_MAX));
  assert_within(probe_log(1, 0), 0, 0);
}

static void log_is_never_finite_outside_its_domain(void **state) {
  const double outside[] = {0, -1, NAN, HUGE_VAL, -HUGE_VAL};
  for (int i = 0; i < COUNT(outside); i++)
    assert_false(isfinite(probe_log(outside[i], 0)));
}

int main(void) {
  enum { SKIPPED = 77 };
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(exp_is_within_two_ulps),
      cmocka_unit_test(exp_has_the_right_limits),
      cmocka_unit_test(log_is_within_two_ulps),
      cmocka_unit_test(log_is_never_finite_outside_its_domain)};
  return kf_processor_has_lanes(probe_width)
             ? cmocka_run_group_tests(tests, NULL, NULL)
             : SKIPPED;
}
