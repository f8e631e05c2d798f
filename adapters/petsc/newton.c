/* A SNES for the solver's own stirred reactor. */
#include "adapters/petsc/stepping.h"

#include "adapters/petsc/attach.h"

/* A failure only shortens the caller's stride, so it should come soon. */
PetscErrorCode kf_petsc_build_newton(kf_petsc *p) {
  enum { MOST_ITERATIONS = 15 };
  PetscCall(SNESCreate(PETSC_COMM_SELF, &p->snes));
  PetscCall(PetscObjectSetOptions((PetscObject)p->snes, p->options));
  PetscCall(kf_petsc_attach_newton(p->snes, p->problem->reactor, p->snes_spare,
                                   p->settings));
  PetscCall(kf_petsc_drop_own_tests(p->snes, MOST_ITERATIONS));
  PetscCall(SNESSetConvergenceTest(p->snes, kf_petsc_test_step,
                                   &p->newton_tolerances, NULL));
  return SNESSetFromOptions(p->snes);
}

PetscErrorCode kf_petsc_settle(kf_petsc *p, bool *converged) {
  SNESConvergedReason reason = SNES_CONVERGED_ITERATING;
  PetscInt residuals = 0;
  PetscInt iterations = 0;
  if (!p->snes)
    PetscCall(kf_petsc_build_newton(p));
  p->newton_tolerances = (kf_tolerances){
      .rtol = p->problem->config->native.rtol, .atol = p->ivp->atol};
  PetscCall(kf_petsc_load_state(p));
  PetscCall(SNESSolve(p->snes, NULL, p->y));
  PetscCall(SNESGetConvergedReason(p->snes, &reason));
  PetscCall(SNESGetNumberFunctionEvals(p->snes, &residuals));
  PetscCall(SNESGetIterationNumber(p->snes, &iterations));
  p->ivp->counts[KF_RHS_EVALUATIONS] += residuals;
  p->ivp->counts[KF_JACOBIAN_EVALUATIONS] += iterations;

  /* Types that only count iterations have not converged. */
  *converged = reason > 0 && reason != SNES_CONVERGED_ITS;
  if (reason < 0) /* a factorisation that has failed would fail again */
    PetscCall(SNESDestroy(&p->snes));
  return kf_petsc_unload_state(p);
}
