/* Tests the stability of a steady state, using the eigenvalues of the matrix
 * (shift I - J)^-1, where J is the Jacobian. Any growing mode is a slow one,
 * and the slow modes have that matrix's largest eigenvalues. So a few Arnoldi
 * iterations find them, and PETSc's GMRES performs the iterations. */
#include "adapters/petsc/stepping.h"

#include "adapters/petsc/linear_solver.h"
#include "kernels/cell/physical.h"

#include <math.h>

enum { MOST_MODES = 60 };

/* The unknowns are scaled to relative T and mole fractions, in which the matrix
 * is close to normal. */
static PetscErrorCode apply_inverse(Mat shell, Vec in, Vec out) {
  const kf_petsc *p = NULL;
  PetscScalar *x = NULL;
  PetscCall(MatShellGetContext(shell, &p));
  const double *y = p->ivp->y;
  const double M = kf_moles_in(y, p->counted.size - 1);
  PetscCall(VecCopy(in, out));
  PetscCall(VecGetArray(out, &x));
  x[0] *= y[0] / M;
  kf_reactor_solve(p->problem->reactor, x);
  x[0] /= y[0] / M;
  return VecRestoreArray(out, &x);
}

static PetscErrorCode create_arnoldi(kf_petsc *p, KSP *ksp) {
  const PetscInt n = p->counted.size;
  const PetscInt steps = n < MOST_MODES ? n : MOST_MODES;
  Mat inverse = NULL;
  PC pc = NULL;
  PetscCall(MatCreateShell(PETSC_COMM_SELF, n, n, n, n, p, &inverse));
  PetscCall(
      MatShellSetOperation(inverse, MATOP_MULT, (void (*)(void))apply_inverse));
  PetscCall(KSPCreate(PETSC_COMM_SELF, ksp));
  PetscCall(KSPSetOperators(*ksp, inverse, inverse));
  PetscCall(KSPSetType(*ksp, KSPGMRES));
  PetscCall(KSPGMRESSetRestart(*ksp, steps));
  PetscCall(kf_petsc_orthogonalise_twice(*ksp));
  /* Stop once every mode is found, as further iterations would find only
   * round-off. */
  PetscCall(KSPSetTolerances(*ksp, 1e-10, 1e-300, PETSC_MAX_REAL, steps));
  PetscCall(KSPSetComputeEigenvalues(*ksp, PETSC_TRUE));
  PetscCall(KSPGetPC(*ksp, &pc));
  PetscCall(PCSetType(pc, PCNONE));
  return MatDestroy(&inverse);
}

/* The fastest growth that is slower than `limit`. */
static PetscErrorCode find_growth_below(kf_petsc *p, double shift, double limit,
                                        double *growth) {
  /* Modes this much faster than the shift are lost in round-off. */
  const double fastest = 1e3 * shift;
  PetscReal real[MOST_MODES + 1];
  PetscReal imaginary[MOST_MODES + 1];
  PetscInt count = 0;
  KSP ksp = NULL;
  *growth = HUGE_VAL;
  if (kf_reactor_factor(p->problem->reactor, p->ivp->y, shift) != KF_OK)
    return 0;
  PetscCall(create_arnoldi(p, &ksp));
  PetscCall(VecSet(p->y, 1));
  PetscCall(KSPSolve(ksp, p->y, p->y));
  PetscCall(
      KSPComputeEigenvalues(ksp, MOST_MODES + 1, real, imaginary, &count));
  *growth = -HUGE_VAL;
  for (PetscInt i = 0; i < count; i++) {
    const double size = hypot(real[i], imaginary[i]);
    const double rate =
        size * fastest > 1 ? shift - real[i] / (size * size) : limit;
    if (rate < limit)
      *growth = fmax(*growth, rate);
  }
  return KSPDestroy(&ksp);
}

/* The iterations also give rough eigenvalues among the fast modes, and those
 * may seem to grow. A real one is found again with a shift on its own scale. */
PetscErrorCode kf_petsc_find_growth(kf_petsc *p, double shift, double *growth) {
  double again = 0;
  PetscCall(find_growth_below(p, shift, HUGE_VAL, growth));
  if (*growth < 10 * shift || isinf(*growth))
    return 0;
  PetscCall(find_growth_below(p, 2 * *growth, 4 * *growth, &again));
  return again > *growth / 4 ? 0
                             : find_growth_below(p, shift, 10 * shift, growth);
}
