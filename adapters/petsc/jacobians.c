#include "adapters/petsc/jacobians.h"

#include "adapters/core/spoil.h"
#include "support/formats/method_names.h"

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

PetscErrorCode kf_petsc_fill_dense(const kf_system *system, Vec y,
                                   PetscReal shift, Mat applied, Mat J) {
  PetscInt leading = 0;
  PetscInt columns = 0;
  PetscCall(MatDenseGetLDA(J, &leading));
  PetscCall(MatGetSize(J, NULL, &columns));
  PetscCheck(leading == system->size && columns == system->size,
             PETSC_COMM_SELF, PETSC_ERR_ARG_SIZ, "the matrix must be %d by %d",
             system->size, system->size);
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

PetscErrorCode kf_petsc_fill_sparse(kf_reactor *reactor, Vec y, PetscReal shift,
                                    Mat applied, Mat J) {
  const PetscScalar *state = NULL;
  PetscScalar *values = NULL;
  PetscBool factored_by_us = PETSC_FALSE;
  PetscCall(PetscObjectTypeCompare((PetscObject)J, MATSHELL, &factored_by_us));
  PetscCall(VecGetArrayRead(y, &state));
  if (factored_by_us) {
    kf_reactor_factor(reactor, state, shift);
  } else {
    PetscCall(MatSeqAIJGetArray(J, &values));
    kf_reactor_jacobian_csr(reactor, state, values);
    PetscCall(MatSeqAIJRestoreArray(J, &values));
  }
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
  PetscCall(KSPGMRESSetCGSRefinementType(ksp, KSP_GMRES_CGS_REFINE_ALWAYS));
  PetscCall(KSPSetPCSide(ksp, PC_RIGHT));
  PetscCall(KSPSetTolerances(ksp, 1e-12, PETSC_DEFAULT, PETSC_DEFAULT,
                             settings.gmres_iterations));
  PetscCall(PCSetType(pc, types[settings.preconditioner]));
  return settings.preconditioner == KF_GAUSS_SEIDEL
             ? PCSORSetSymmetric(pc, SOR_LOCAL_FORWARD_SWEEP)
             : 0;
}

/* A SNES hands private options on to its KSP, but not to this. */
static PetscErrorCode share_options_with_line_search(PetscObject owner,
                                                     SNES snes) {
  PetscOptions options = NULL;
  SNESLineSearch search = NULL;
  PetscCall(PetscObjectGetOptions(owner, &options));
  PetscCall(SNESGetLineSearch(snes, &search));
  return PetscObjectSetOptions((PetscObject)search, options);
}

/* One sweep of any other -pc_type would pass for a solve, and miss an ignition.
 */
static PetscErrorCode is_exact(PetscObject owner, bool *exact) {
  static const char *const direct[] = {"", PCLU, PCQR, PCSVD, PCSHELL};
  PetscOptions options = NULL;
  const char *prefix = NULL;
  char type[64] = "";
  PetscCall(PetscObjectGetOptions(owner, &options));
  PetscCall(PetscObjectGetOptionsPrefix(owner, &prefix));
  PetscCall(PetscOptionsGetString(options, prefix, "-pc_type", type,
                                  sizeof type, NULL));
  *exact = kf_find_exact(KF_NAMES(direct), type) >= 0;
  return 0;
}

static PetscErrorCode set_solver(PetscObject owner, SNES snes,
                                 kf_reactor *reactor, kf_settings settings) {
  KSP ksp = NULL;
  PC pc = NULL;
  bool exact = true;
  PetscCall(share_options_with_line_search(owner, snes));
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPGetPC(ksp, &pc));
  if (settings.linear_solver == KF_GMRES)
    return use_gmres(ksp, pc, settings);
  PetscCall(is_exact(owner, &exact));
  PetscCall(exact ? KSPSetType(ksp, KSPPREONLY) : use_gmres(ksp, pc, settings));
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

static PetscErrorCode read_choice(PetscObject owner, int *linear_solver) {
  const kf_names names = kf_linear_solver_names(true);
  PetscOptions options = NULL;
  const char *prefix = NULL;
  PetscInt index = *linear_solver;
  PetscCall(PetscObjectGetOptions(owner, &options));
  PetscCall(PetscObjectGetOptionsPrefix(owner, &prefix));
  PetscCall(PetscOptionsGetEList(options, prefix, "-kf_linear_solver",
                                 names.items, names.count, &index, NULL));
  *linear_solver = (int)index;
  return 0;
}

PetscErrorCode kf_petsc_make_matrices(PetscObject owner, SNES snes, int size,
                                      kf_reactor *reactor, kf_settings settings,
                                      kf_matrices *m) {
  PetscCall(read_choice(owner, &settings.linear_solver));
  const int choice = settings.linear_solver;
  *m = (kf_matrices){.dense = choice == KF_DENSE};
  PetscCheck(reactor || m->dense, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "a system of your own has only the dense linear solver");
  PetscCall(m->dense
                ? MatCreateSeqDense(PETSC_COMM_SELF, size, size, NULL, &m->J)
            : choice == KF_SPARSE ? create_shell(reactor, &m->J)
                                  : create_aij(reactor, &m->J));
  if (choice == KF_GMRES) {
    PetscCall(create_shell(reactor, &m->applied));
  } else {
    m->applied = m->J;
    PetscCall(PetscObjectReference((PetscObject)m->J));
  }
  return set_solver(owner, snes, reactor, settings);
}

PetscErrorCode kf_petsc_release_matrices(kf_matrices *matrices) {
  PetscCall(MatDestroy(&matrices->applied));
  return MatDestroy(&matrices->J);
}
