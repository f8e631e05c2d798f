/* Newton's method for a kf_bvp, as the parts of a SNES. */
#pragma once

#include "library/solver/bvp.h"

#include <petscts.h>

/* What the callbacks share during one solve. */
typedef struct kf_bvp_newton {
  kf_bvp *bvp;
  bool is_fresh;    /* the Jacobian is that of the present iterate */
  bool is_singular; /* its factorisation has failed */
  bool out_of_memory;
  bool stalled; /* no damped step was better, even with a fresh Jacobian */
  bool converged;
  bool is_searched; /* our own line search has judged this iteration */
  int jacobians;

  /* The line search solves for the next step, which the KSP then asks for
   * again. These are that right-hand side and its solution. */
  Vec solved_for, solution;
  bool has_solution;
} kf_bvp_newton;

/* Gives the KSP a preconditioner that is the problem's own solve. */
PetscErrorCode kf_bvp_attach_solve(KSP ksp, kf_bvp_newton *newton);

/* Sets that, the line search and the test of convergence. */
PetscErrorCode kf_bvp_attach_newton(SNES snes, kf_bvp_newton *newton);

/* Brings the factors of J + shift M up to date, finding J only if it is due. */
PetscErrorCode kf_bvp_update_factors(kf_bvp_newton *newton, Vec u,
                                     double shift);
