/* Within a step, exprb4 solves a linear equation whose forcing is a polynomial
 * in the share t of the step. Each chain answers one part of it, and only the
 * chains' weights depend on where the answer is wanted. */
#include "adapters/native/interpolation.h"

#include "kernels/integrators/exprb4.h"

enum { MOST_POWERS = 4 };

typedef struct chain {
  int first, length;
  double forcing[MOST_POWERS]; /* by powers of t */
} chain;

/* The last stage of each of the first two serves only the whole step's fit. */
static const chain chains[] = {{0, 6, {1}},
                               {KF_QUADRATIC_CHAIN, 4, {0, 0, 4}},
                               {KF_CUBIC_CHAIN, 3, {0, 0, -1, 2}}};

static double binomial(int n, int k) {
  static const double pascal[][6] = {
      {1},          {1, 1},          {1, 2, 1},
      {1, 3, 3, 1}, {1, 4, 6, 4, 1}, {1, 5, 10, 10, 5, 1}};
  return pascal[n][k];
}

/* Integrates each power of the forcing once more from 0 to theta, and returns
 * their sum. They have been integrated `times` times before. */
static double integrate_again(double *powers, int times, double theta) {
  static const double inverse[] = {1,       1.0 / 2, 1.0 / 3, 1.0 / 4,
                                   1.0 / 5, 1.0 / 6, 1.0 / 7, 1.0 / 8};
  double sum = 0;
  for (int p = 0; p < MOST_POWERS; p++) {
    powers[p] *= theta * inverse[p + times];
    sum += powers[p];
  }
  return sum;
}

/* The first stage alone acts at infinity, where the answer follows the forcing.
 * Then each term w^2 (w - 1)^j matches one more power of z. */
static void weigh(const chain *c, double gamma, double theta, double *weights) {
  double terms[KF_MOST_STAGES];
  const double inverse_gamma = 1 / gamma;
  double scale = inverse_gamma;
  double powers[MOST_POWERS];
  double power = 1;
  for (int p = 0; p < MOST_POWERS; p++, power *= theta) {
    powers[p] = c->forcing[p] * power;
    weights[0] += powers[p];
  }
  for (int j = 0; j + 1 < c->length; j++, scale *= inverse_gamma) {
    terms[j] = scale * integrate_again(powers, j, theta) - weights[0];
    for (int i = 0; i < j; i++)
      terms[j] -= binomial(j + 1, i + 1) * terms[i];
    for (int k = 0; k <= j; k++)
      weights[1 + k] += ((j - k) % 2 ? -1 : 1) * binomial(j, k) * terms[j];
  }
}

void kf_interpolating_weights(const kf_method *exprb4, double theta,
                              double weights[KF_MOST_STAGES]) {
  for (int i = 0; i < KF_MOST_STAGES; i++)
    weights[i] = 0;
  for (size_t i = 0; i < sizeof chains / sizeof *chains; i++)
    weigh(&chains[i], exprb4->gamma, theta, weights + chains[i].first);
}
