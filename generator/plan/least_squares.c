#include "generator/plan/least_squares.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/linear/dense_lu.h"

/* Solves the normal equations, whose entries are sums of powers of x. */
void kf_fit_polynomial(int points, const double *x, const double *y,
                       bool relative, int terms, double *coefficients) {
  double sums[2 * KF_MOST_FIT_TERMS - 1] = {0};
  double normal[KF_MOST_FIT_TERMS * KF_MOST_FIT_TERMS] = {0};
  double pivots[KF_MOST_FIT_TERMS] = {0};
  kf_clear(coefficients, terms);
  for (int i = 0; i < points; i++) {
    double power = relative ? 1 / (y[i] * y[i]) : 1;
    for (int j = 0; j < 2 * terms - 1; j++) {
      sums[j] += power;
      if (j < terms)
        coefficients[j] += power * y[i];
      power *= x[i];
    }
  }
  for (int j = 0; j < terms; j++)
    kf_copy(sums + j, normal + j * terms, terms);
  kf_dense_factor(normal, terms, pivots);
  kf_dense_solve(normal, terms, pivots, coefficients);
}
