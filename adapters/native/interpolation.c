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
  double product = 1;
  for (int i = 1; i <= k; i++)
    product = product * (n - k + i) / i;
  return product;
}

/* The forcing, integrated this many times from 0 to theta. */
static double integral(const chain *c, int times, double theta) {
  double sum = 0;
  double power = 1;
  for (int p = 0; p < MOST_POWERS; p++, power *= theta) {
    double term = c->forcing[p] * power;
    for (int i = 1; i <= times; i++)
      term *= theta / (p + i);
    sum += term;
  }
  return sum;
}

/* The first stage alone acts at infinity, where the answer follows the forcing.
 * Then each term w^2 (w - 1)^j matches one more power of z. */
static void weigh(const chain *c, double gamma, double theta, double *weights) {
  double terms[KF_MOST_STAGES];
  double scale = 1 / gamma;
  weights[0] = integral(c, 0, theta);
  for (int j = 0; j + 1 < c->length; j++, scale /= gamma) {
    terms[j] = scale * integral(c, j + 1, theta) - weights[0];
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
