/* An exponential Rosenbrock method of order 4, after exprb43 of Hochbruck,
 * Ostermann and Schweitzer (2009). For dy/dt = f(y), with Jacobian J and step
 * size h, let z = h J and let r(U) = f(U) - f(y) - J (U - y) be the nonlinear
 * remainder. With the usual phi functions,
 *   U2 = y + h phi1(z / 2) f(y) / 2
 *   U3 = y + h phi1(z) f(y) + 8 h phi3(z) r(U2)
 *   new y = U3 + h (12 phi4(z) - 2 phi3(z)) (r(U3) - 4 r(U2)).
 *
 * Each function of z is approximated by a polynomial in w = 1 / (1 - gamma z).
 * Evaluating one takes a "chain": a run of linear solves with one LU
 * factorisation, each applied to the result of the last. Solves are much
 * cheaper than source terms, and this method needs half as many source terms as
 * Rodas4. It also follows a decaying mode to within 0.008 of the mode's
 * amplitude, where Rodas4 is out by 0.1, so one step can span the radicals'
 * relaxation.
 *
 * The weights of each chain match its function's leading term at infinity. The
 * three chains also match 5, 2 and 2 terms of their functions' Taylor series.
 * The remaining weights are a least-squares fit of the relative error along the
 * negative real axis. The method is L-stable, and a growing mode keeps its
 * sign. */
#pragma once

#include "kernels/integrators/tableau.h"

/* Appends a chain of `length` solves. Its right-hand side is r at the state
 * y + sum state_j K_j, less the part that earlier chains have accounted for;
 * K_j is the result of stage j. J K_j needs no matrix product, since each solve
 * has given it as (K_j - K_(j-1)) / (gamma h). */
KF_INLINE void kf_append_chain(kf_method *method, const double *state,
                               const double *weights, int length) {
  const int first = method->stages;
  const int row = kf_row_of_stage(method, first);
  for (int j = 0; j < first; j++) {
    const double next = kf_is_chained(method, j + 1) ? state[j + 1] : 0;
    method->a[row][j] = state[j];
    method->c[row][j] = (next - state[j]) / method->gamma;
  }
  for (int j = 0; j < length; j++) {
    method->m[first + j] = weights[j];
    method->chained |= j ? 1U << (first + j) : 0;
  }
  method->stages += length;
}

KF_INLINE kf_method kf_without_chains(int error_order) {
  const kf_method method = {
      KF_ROSENBROCK, 0,    KF_EMBEDDED, error_order, 0,   0,
      false,         0.16, {{0}},       {{0}},       {0}, {0}};
  return method;
}

/* Where each chain starts among the stages. */
enum { KF_QUADRATIC_CHAIN = 7, KF_CUBIC_CHAIN = 12, KF_EXPRB4_STAGES = 15 };

/* The error estimate is the last chain's result, plus w^2 (1 - w)^4 (1 + 3 w)
 * for the error of the first chain. The estimate is conservative for a growing
 * mode, whose errors accumulate from step to step. */
KF_INLINE kf_method kf_exprb4(void) {
  const double half[] = {1.0,
                         1.014364267985026,
                         -0.11570943196614583,
                         8.785330708821615,
                         -14.273802693684896,
                         8.574817148844401,
                         -1.86};
  const double whole[] = {1.0,
                          0.6796956380208333,
                          5.6748046875,
                          -19.649983723958332,
                          38.325520833333336,
                          -25.580037434895832,
                          5.8};
  const double quadratic[] = {4, 2.6801666666666666, 1.8911666666666667, 0.823,
                              -1.061};
  const double cubic[] = {1, 91.0 / 192, -83.0 / 192};
  const double misfit[] = {0, 1, -1, -6, 14, -11, 3};
  kf_method method = kf_without_chains(4);
  kf_append_chain(&method, NULL, whole, KF_QUADRATIC_CHAIN);
  kf_append_chain(&method, half, quadratic,
                  KF_CUBIC_CHAIN - KF_QUADRATIC_CHAIN);
  const double *U3 = method.m; /* the result so far */
  kf_append_chain(&method, U3, cubic, KF_EXPRB4_STAGES - KF_CUBIC_CHAIN);
  for (int j = 0; j < KF_QUADRATIC_CHAIN; j++)
    method.e[j] = misfit[j];
  for (int j = KF_CUBIC_CHAIN; j < KF_EXPRB4_STAGES; j++)
    method.e[j] = method.m[j];
  return method;
}

/* The third-order method of last_step.h starts with exprb4's stages. */
enum { KF_SHARED_STAGES = 3 };

/* exprb4 as far as U3, with shorter chains: order 3. Its error is taken as
 * four times its second chain. */
KF_INLINE kf_method kf_third_order_exprb(void) {
  const double half[] = {1, 319.0 / 128, -47.0 / 128};
  const double whole[] = {1, -89.0 / 32, 257.0 / 32};
  const double quadratic[] = {4, 13.0 / 3};
  kf_method method = kf_without_chains(3);
  kf_append_chain(&method, NULL, whole, KF_SHARED_STAGES);
  kf_append_chain(&method, half, quadratic, 2);
  for (int j = 0; j < 2; j++)
    method.e[KF_SHARED_STAGES + j] = 4 * quadratic[j];
  return method;
}
