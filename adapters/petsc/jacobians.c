#include "adapters/petsc/jacobians.h"

#include "adapters/petsc/linear_solver.h"
#include "support/formats/method_names.h"
#include "support/not_a_number.h"

PetscErrorCode kf_petsc_assemble(Mat matrix) {
  PetscCall(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY);
}

/* Turns J into shift * I - J. A shell forgets its last shift on assembly. */
static PetscErrorCode finish(Mat J, PetscReal shift) {
  PetscCall(kf_petsc_assemble(J));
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
  return ours ? finish(applied, shift) : kf_petsc_assemble(applied);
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
    kf_fill_with_nan(values, system->size * system->size);
  PetscCall(MatDenseRestoreArrayWrite(J, &values));
  PetscCall(VecRestoreArrayRead(y, &state));
  return finish_both(applied, J, shift);
}

/* In the rest, a reactor's failure shows as values that are not finite. */

PetscErrorCode kf_petsc_fill_sparse(const kf_attachment *a, Vec y,
                                    PetscReal shift, Mat applied, Mat J) {
  const PetscScalar *state = NULL;
  PetscScalar *values = NULL;
  PetscBool factored_by_us = PETSC_FALSE;
  kf_reactor *reactor = a->copy ? a->copy : a->reactor;
  if (a->copy)
    kf_petsc_update_copy(a);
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
  if (kf_reactor_jacobian_times(reactor, NULL, values, product) != KF_OK)
    kf_fill_with_nan(product, kf_reactor_size(reactor));
  PetscCall(VecRestoreArrayWrite(Jv, &product));
  return VecRestoreArrayRead(v, &values);
}

static PetscErrorCode create_shell(PetscObject owner, kf_attachment *a,
                                   Mat *shell) {
  const PetscInt n = a->system->size;
  PetscCall(kf_petsc_copy_reactor(a));
  PetscCall(MatCreateShell(PETSC_COMM_SELF, n, n, n, n, a->copy, shell));
  PetscCall(kf_petsc_share_attachment(owner, (PetscObject)*shell));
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

PetscErrorCode kf_petsc_make_matrices(PetscObject owner, SNES snes,
                                      kf_attachment *a, kf_settings settings,
                                      kf_matrices *m) {
  PetscCall(read_choice(owner, &settings.linear_solver));
  const int choice = settings.linear_solver;
  const PetscInt size = a->system->size;
  *m = (kf_matrices){NULL, NULL};
  a->dense = choice == KF_DENSE;
  PetscCheck(a->reactor || a->dense, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "a system of your own has only the dense linear solver");
  PetscCall(a->dense
                ? MatCreateSeqDense(PETSC_COMM_SELF, size, size, NULL, &m->J)
            : choice == KF_SPARSE ? create_shell(owner, a, &m->J)
                                  : create_aij(a->reactor, &m->J));
  if (choice == KF_GMRES) {
    PetscCall(create_shell(owner, a, &m->applied));
  } else {
    m->applied = m->J;
    PetscCall(PetscObjectReference((PetscObject)m->J));
  }
  return kf_petsc_set_linear_solver(owner, snes, a->copy, settings);
}

PetscErrorCode kf_petsc_release_matrices(kf_matrices *matrices) {
  PetscCall(MatDestroy(&matrices->applied));
  return MatDestroy(&matrices->J);
}
