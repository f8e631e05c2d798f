/* A forward-mode dual number, with only what generated code asks of a scalar.
 */
#pragma once

#include <cmath>

struct dual {
  double value, derivative;
  dual() = default;
  explicit dual(double x, double dx = 0) : value(x), derivative(dx) {}
};

inline dual operator-(dual a) { return dual(-a.value, -a.derivative); }
inline dual operator+(dual a, dual b) {
  return dual(a.value + b.value, a.derivative + b.derivative);
}
inline dual operator-(dual a, dual b) { return a + -b; }
inline dual operator*(dual a, dual b) {
  return dual(a.value * b.value,
              a.derivative * b.value + a.value * b.derivative);
}
inline dual operator/(dual a, dual b) {
  const double quotient = a.value / b.value;
  return dual(quotient, (a.derivative - quotient * b.derivative) / b.value);
}
inline bool operator<(dual a, dual b) { return a.value < b.value; }

#define MIXED(op)                                                              \
  inline dual operator op(dual a, double b) { return a op dual(b); }           \
  inline dual operator op(double a, dual b) { return dual(a) op b; }           \
  template <class Other> void operator op##=(dual &a, Other b) { a = a op b; }
MIXED(+)
MIXED(-)
MIXED(*)
MIXED(/)
#undef MIXED

inline dual exp(dual a) {
  return dual(std::exp(a.value), std::exp(a.value) * a.derivative);
}
inline dual log(dual a) {
  return dual(std::log(a.value), a.derivative / a.value);
}
inline dual sqrt(dual a) {
  return dual(std::sqrt(a.value), a.derivative / (2 * std::sqrt(a.value)));
}
