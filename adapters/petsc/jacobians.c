#include "adapters/petsc/jacobians.h"

#include "adapters/core/spoil.h"
#include "support/method_names.h"

/* Turns J into shift * I - J. A shell forgets its last shift on assembly. */
static PetscErrorCode finish(Mat J, PetscReal shift) {
  PetscCall(MatAssemblyBegin(J, MAT_FINAL_ASSEMBLY));
  PetscCall(MatAssemblyEnd(J, MAT_FINAL_ASSEMBLY));
  PetscCall(MatScale(J, -1));
  return MatShift(J, shift);
}

/* The operator is ours, or under -snes_mf_operator PETSc's own differences. */
static PetscErrorCode finish_both(Mat applied, Mat J, PetscReal shift) {
  PetscBool ours = PETSC_FALSE;
  PetscCall(finish(J, shift));
  if (applied == J)
    return 0;
  PetscCall(PetscObjectTypeCompare((PetscObject)applied, MATSHELL, &ours));
  if (ours)
    return finish(applied, shift);
  PetscCall(MatAssemblyBegin(applied, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(applied, MAT_FINAL_ASSEMBLY);
}

static PetscErrorCode fill_dense(TS ts, PetscReal t, Vec y, Vec dydt,
                                 PetscReal shift, Mat applied, Mat J,
                                 void *data) {
  (void)ts, (void)t, (void)dydt;
  const kf_system *system = data;
  const PetscScalar *state = NULL;
  PetscScalar *values = NULL;
  PetscCall(VecGetArrayRead(y, &state));
  PetscCall(MatDenseGetArrayWrite(J, &values));
  if (system->jacobian(system->data, state, values))
    kf_spoil(values, system->size * system->size);
  PetscCall(MatDenseRestoreArrayWrite(J, &values));
  PetscCall(VecRestoreArrayRead(y, &state));
  return finish_both(applied, J, shift);
}

/* In the rest, a reactor's failure shows as values that are not finite. */

static PetscErrorCode fill_aij(TS ts, PetscReal t, Vec y, Vec dydt,
                               PetscReal shift, Mat applied, Mat J,
                               void *reactor) {
  (void)ts, (void)t, (void)dydt;
  const PetscScalar *state = NULL;
  PetscScalar *values = NULL;
  PetscCall(VecGetArrayRead(y, &state));
  PetscCall(MatSeqAIJGetArray(J, &values));
  kf_reactor_jacobian_csr(reactor, state, values);
  PetscCall(MatSeqAIJRestoreArray(J, &values));
  PetscCall(VecRestoreArrayRead(y, &state));
  return finish_both(applied, J, shift);
}

static PetscErrorCode factor(TS ts, PetscReal t, Vec y, Vec dydt,
                             PetscReal shift, Mat applied, Mat J,
                             void *reactor) {
  (void)ts, (void)t, (void)dydt;
  const PetscScalar *state = NULL;
  PetscCall(VecGetArrayRead(y, &state));
  kf_reactor_factor(reactor, state, shift);
  PetscCall(VecRestoreArrayRead(y, &state));
  return finish_both(applied, J, shift);
}

static PetscErrorCode multiply(Mat shell, Vec v, Vec Jv) {
  kf_reactor *reactor = NULL;
  const PetscScalar *values = NULL;
  PetscScalar *product = NULL;
  PetscCall(MatShellGetContext(shell, &reactor));
  PetscCall(VecGetArrayRead(v, &values));
  PetscCall(VecGetArrayWrite(Jv, &product));
  kf_reactor_jacobian_times(reactor, NULL, values, product);
  PetscCall(VecRestoreArrayWrite(Jv, &product));
  return VecRestoreArrayRead(v, &values);
}

static PetscErrorCode solve(PC pc, Vec b, Vec x) {
  kf_reactor *reactor = NULL;
  PetscScalar *values = NULL;
  PetscCall(PCShellGetContext(pc, &reactor));
  PetscCall(VecCopy(b, x));
  PetscCall(VecGetArray(x, &values));
  kf_reactor_solve(reactor, values);
  return VecRestoreArray(x, &values);
}

static PetscErrorCode create_shell(kf_reactor *reactor, Mat *shell) {
  const PetscInt n = kf_reactor_size(reactor);
  PetscCall(MatCreateShell(PETSC_COMM_SELF, n, n, n, n, reactor, shell));
  return MatShellSetOperation(*shell, MATOP_MULT, (void (*)(void))multiply);
}

/* PETSc's indices may be wider than int. */
static PetscErrorCode create_aij(const kf_reactor *reactor, Mat *J) {
  const int n = kf_reactor_size(reactor);
  const size_t count =
      (size_t)n + 1 + (size_t)kf_reactor_pattern(reactor, NULL, NULL);
  int *narrow = NULL;
  PetscInt *wide = NULL;
  PetscCall(PetscMalloc2(count, &narrow, count, &wide));
  kf_reactor_pattern(reactor, narrow, narrow + n + 1);
  for (size_t i = 0; i < count; i++)
    wide[i] = narrow[i];
  PetscCall(MatCreate(PETSC_COMM_SELF, J));
  PetscCall(MatSetSizes(*J, n, n, n, n));
  PetscCall(MatSetType(*J, MATSEQAIJ));
  PetscCall(MatSeqAIJSetPreallocationCSR(*J, wide, wide + n + 1, NULL));
  return PetscFree2(narrow, wide);
}

/* Rows are not scaled here, so the residual must fall nearly to round-off
 * before the scarce species are right. */
static PetscErrorCode use_gmres(KSP ksp, PC pc, kf_settings settings) {
  static const char *const types[] = {[KF_NO_PRECONDITIONER] = PCNONE,
                                      [KF_JACOBI] = PCJACOBI,
                                      [KF_GAUSS_SEIDEL] = PCSOR};
  PetscCall(KSPSetType(ksp, KSPGMRES));
  PetscCall(KSPGMRESSetRestart(ksp, settings.gmres_restart));
  PetscCall(KSPSetPCSide(ksp, PC_RIGHT));
  PetscCall(KSPSetTolerances(ksp, 1e-12, PETSC_DEFAULT, PETSC_DEFAULT,
                             settings.gmres_iterations));
  PetscCall(PCSetType(pc, types[settings.preconditioner]));
  return settings.preconditioner == KF_GAUSS_SEIDEL
             ? PCSORSetSymmetric(pc, SOR_LOCAL_FORWARD_SWEEP)
             : 0;
}

static PetscErrorCode set_solver(TS ts, kf_reactor *reactor,
                                 kf_settings settings) {
  SNES snes = NULL;
  KSP ksp = NULL;
  PC pc = NULL;
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPGetPC(ksp, &pc));
  if (settings.linear_solver == KF_GMRES)
    return use_gmres(ksp, pc, settings);
  PetscCall(KSPSetType(ksp, KSPPREONLY));
  if (settings.linear_solver != KF_SPARSE) {
    PetscCall(PCSetType(pc, PCLU));
    return settings.linear_solver == KF_KLU
               ? PCFactorSetMatSolverType(pc, MATSOLVERKLU)
               : 0;
  }
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PCShellSetName(pc, "Kinforge's sparse LU"));
  PetscCall(PCShellSetContext(pc, reactor));
  return PCShellSetApply(pc, solve);
}

static PetscErrorCode read_choice(TS ts, int *linear_solver) {
  const kf_names names = kf_linear_solver_names(true);
  PetscOptions options = NULL;
  const char *prefix = NULL;
  PetscInt index = *linear_solver;
  PetscCall(PetscObjectGetOptions((PetscObject)ts, &options));
  PetscCall(TSGetOptionsPrefix(ts, &prefix));
  PetscCall(PetscOptionsGetEList(options, prefix, "-kf_linear_solver",
                                 names.items, names.count, &index, NULL));
  *linear_solver = (int)index;
  return 0;
}

PetscErrorCode kf_petsc_attach_jacobian(TS ts, const kf_system *system,
                                        kf_reactor *reactor,
                                        kf_settings settings) {
  Mat shell = NULL;
  Mat J = NULL;
  PetscCall(read_choice(ts, &settings.linear_solver));
  const int choice = settings.linear_solver;
  PetscCheck(reactor || choice == KF_DENSE, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "a system of your own has only the dense linear solver");
  if (choice == KF_SPARSE || choice == KF_GMRES)
    PetscCall(create_shell(reactor, &shell));
  if (choice == KF_DENSE) {
    PetscCall(MatCreateSeqDense(PETSC_COMM_SELF, system->size, system->size,
                                NULL, &J));
    PetscCall(TSSetIJacobian(ts, J, J, fill_dense, (void *)system));
  } else if (choice == KF_SPARSE) {
    PetscCall(TSSetIJacobian(ts, shell, shell, factor, reactor));
  } else {
    PetscCall(create_aij(reactor, &J));
    PetscCall(TSSetIJacobian(ts, shell ? shell : J, J, fill_aij, reactor));
  }
  PetscCall(MatDestroy(&shell));
  PetscCall(MatDestroy(&J));
  return set_solver(ts, reactor, settings);
}
