/* A boundary value problem on a line of points, F(u) = 0, and what a back end
 * offers to solve one. An array u holds one point's unknowns after another's.
 */
#pragma once

#include "support/error.h"

typedef struct kf_bvp {
  void *data;
  int points, size; /* `size` unknowns at each point */

  /* r = F(u) + M du/dt, where a NULL dudt is 0. */
  void (*residual)(void *data, const double *u, const double *dudt, double *r);

  /* Finds J, which approximates the Jacobian of F, and M. */
  void (*linearise)(void *data, const double *u);

  /* These three are for the matrix J + shift M. */
  kf_status (*factor)(void *data, double shift);
  void (*solve)(void *data, const double *b, double *x);
  void (*multiply)(void *data, const double *x, double *product);

  /* The norm of a step from u, in which 1 is the error that is tolerated. */
  double (*norm)(void *data, const double *u, const double *step);

  /* Sets `moved` to u less a fraction of the step, within the bounds of the
   * unknowns. Returns the fraction, which is at most `most`. */
  double (*move)(void *data, const double *u, const double *step, double most,
                 double *moved);

  bool (*is_interrupted)(void *data);

  /* The solver keeps these two. The owner clears the first if J has to be found
   * again, as on a new grid. */
  bool has_jacobian;
  double factored_shift;
} kf_bvp;

/* Each call returns false only for a fault, such as a lack of memory. One that
 * does not converge leaves u as it was, and sets *iterations to -1. */
typedef struct kf_bvp_methods {
  bool (*create)(const char *options, void **state, kf_error *error);
  void (*destroy)(void *state);

  /* A damped Newton's method. With a dt of 0 it solves F(u) = 0, and otherwise
   * takes one step in pseudo-time. */
  bool (*newton)(void *state, kf_bvp *bvp, double dt, double *u,
                 int *iterations, kf_error *error);

  /* Replaces the right-hand side u by the solution for the matrix of
   * `multiply`, which `solve` need only approximate. */
  bool (*gmres)(void *state, kf_bvp *bvp, double *u, int *iterations,
                kf_error *error);
} kf_bvp_methods;
