/* A SNES for the solver's own stirred reactor. */
#include "adapters/petsc/stepping.h"

#include "adapters/petsc/attach.h"

#include <math.h>

/* No norm of the residual sees the scarce species, so the last step is measured
 * against the tolerances. Any -snes_rtol and the like still end it sooner. */
static PetscErrorCode test_step(SNES snes, PetscInt iteration, PetscReal y_norm,
                                PetscReal step_norm, PetscReal residual_norm,
                                SNESConvergedReason *reason, void *data) {
  const kf_petsc *p = data;
  Vec update = NULL;
  const PetscScalar *y = NULL;
  const PetscScalar *step = NULL;
  PetscCall(SNESConvergedDefault(snes, iteration, y_norm, step_norm,
                                 residual_norm, reason, NULL));
  if (*reason || !iteration)
    return 0;
  PetscCall(SNESGetSolutionUpdate(snes, &update));
  PetscCall(VecGetArrayRead(update, &step));
  PetscCall(VecGetArrayRead(p->y, &y));
  bool small = true;
  for (int i = 0; i < p->counted.size; i++)
    small &= fabs(step[i]) <=
             p->problem->config->native.rtol * fabs(y[i]) + p->trip->atol;
  *reason = small ? SNES_CONVERGED_SNORM_RELATIVE : SNES_CONVERGED_ITERATING;
  PetscCall(VecRestoreArrayRead(p->y, &y));
  return VecRestoreArrayRead(update, &step);
}

/* A failure only shortens the caller's stride, so it should come soon. */
static PetscErrorCode build(kf_petsc *p) {
  enum { MOST_ITERATIONS = 15 };
  PetscCall(SNESCreate(PETSC_COMM_SELF, &p->snes));
  PetscCall(PetscObjectSetOptions((PetscObject)p->snes, p->options));
  PetscCall(kf_petsc_attach_newton(p->snes, p->problem->reactor,
                                   kf_petsc_settings(p->problem->config)));
  PetscCall(
      SNESSetTolerances(p->snes, 1e-300, 0, 0, MOST_ITERATIONS, PETSC_DEFAULT));
  PetscCall(SNESSetDivergenceTolerance(p->snes, PETSC_MAX_REAL));
  PetscCall(SNESSetConvergenceTest(p->snes, test_step, p, NULL));
  return SNESSetFromOptions(p->snes);
}

PetscErrorCode kf_petsc_settle(kf_petsc *p, bool *converged) {
  SNESConvergedReason reason = SNES_CONVERGED_ITERATING;
  PetscInt residuals = 0;
  PetscInt iterations = 0;
  if (!p->snes)
    PetscCall(build(p));
  PetscCall(kf_petsc_load_state(p));
  PetscCall(SNESSolve(p->snes, NULL, p->y));
  PetscCall(SNESGetConvergedReason(p->snes, &reason));
  PetscCall(SNESGetNumberFunctionEvals(p->snes, &residuals));
  PetscCall(SNESGetIterationNumber(p->snes, &iterations));
  p->trip->counts[KF_RHS_EVALUATIONS] += residuals;
  p->trip->counts[KF_JACOBIAN_EVALUATIONS] += iterations;

  /* Types that only count iterations have not converged. */
  *converged = reason > 0 && reason != SNES_CONVERGED_ITS;
  if (reason < 0) /* a factorisation that has failed would fail again */
    PetscCall(SNESDestroy(&p->snes));
  return kf_petsc_unload_state(p);
}
