/* T and the fastest reactions dominate the norms of the residual and the Newton
 * step. So PETSc's tests stop before the minor species have converged, and its
 * line search rejects good steps. We test the step in each unknown against that
 * unknown's own tolerance instead. */
#include "adapters/petsc/convergence.h"

#include "kernels/cell/physical.h"
#include "support/names.h"

#include <math.h>

static PetscErrorCode is_small(Vec y, Vec update, const kf_tolerances *t,
                               bool *small) {
  const Vec vectors[] = {y, update, t->rtols, t->atols};
  const PetscScalar *values[KF_COUNT(vectors)] = {NULL};
  PetscInt size = 0;
  PetscCall(VecGetLocalSize(y, &size));
  for (int k = 0; k < KF_COUNT(vectors); k++)
    if (k < 2 || vectors[k])
      PetscCall(VecGetArrayRead(vectors[k], &values[k]));
  int is_within = true;
  for (PetscInt i = 0; i < size; i++)
    is_within &= fabs(values[1][i]) <=
                 (values[2] ? values[2][i] : t->rtol) * fabs(values[0][i]) +
                     (values[3] ? values[3][i] : t->atol);
  for (int k = 0; k < KF_COUNT(vectors); k++)
    if (values[k])
      PetscCall(VecRestoreArrayRead(vectors[k], &values[k]));
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &is_within, 1, MPI_INT, MPI_LAND,
                             PetscObjectComm((PetscObject)y)));
  *small = is_within;
  return 0;
}

PetscErrorCode kf_petsc_test_step(SNES snes, PetscInt iteration,
                                  PetscReal y_norm, PetscReal step_norm,
                                  PetscReal residual_norm,
                                  SNESConvergedReason *reason,
                                  void *tolerances) {
  Vec y = NULL;
  Vec update = NULL;
  bool small = false;
  PetscCall(SNESConvergedDefault(snes, iteration, y_norm, step_norm,
                                 residual_norm, reason, NULL));
  if (*reason || !iteration)
    return 0;
  PetscCall(SNESGetSolution(snes, &y));
  PetscCall(SNESGetSolutionUpdate(snes, &update));
  PetscCall(is_small(y, update, tolerances, &small));
  *reason = small ? SNES_CONVERGED_SNORM_RELATIVE : SNES_CONVERGED_ITERATING;
  return 0;
}

/* The steady equations also have roots with negative concentrations. */
static bool is_physical(const PetscScalar *y, PetscInt size, PetscReal moles) {
  const PetscReal round_off = 1e-11 * moles;
  for (PetscInt i = 1; i < size; i++)
    if (y[i] < -round_off)
      return false;
  return y[0] > 0 && moles > 0;
}

PetscErrorCode kf_petsc_check_species(SNES snes, PetscInt iteration,
                                      SNESConvergedReason *reason) {
  Vec y = NULL;
  Vec update = NULL;
  const PetscScalar *values = NULL;
  PetscInt size = 0;
  bool small = false;
  PetscCall(SNESGetSolution(snes, &y));
  PetscCall(SNESGetSolutionUpdate(snes, &update));
  PetscCall(VecGetLocalSize(y, &size));
  PetscCall(VecGetArrayRead(y, &values));
  const PetscReal moles = kf_moles_in(values, (int)size - 1);
  const bool physical = is_physical(values, size, moles);
  const kf_tolerances t = {.rtol = 1e-6, .atol = 1e-20 * fabs(moles)};
  PetscCall(VecRestoreArrayRead(y, &values));
  if (iteration > 0)
    PetscCall(is_small(y, update, &t, &small));
  if (!small)
    *reason = SNES_CONVERGED_ITERATING;
  else if (!physical)
    *reason = SNES_DIVERGED_FUNCTION_DOMAIN;
  return 0;
}

PetscErrorCode kf_petsc_take_full_steps(SNES snes) {
  SNESLineSearch search = NULL;
  PetscCall(SNESGetLineSearch(snes, &search));
  return SNESLineSearchSetType(search, "basic");
}

PetscErrorCode kf_petsc_drop_own_tests(SNES snes, PetscInt most_iterations) {
  PetscCall(
      SNESSetTolerances(snes, 1e-300, 0, 0, most_iterations, PETSC_DEFAULT));
  return SNESSetDivergenceTolerance(snes, PETSC_MAX_REAL);
}
