#include "adapters/petsc/attach.h"

#include "adapters/petsc/convergence.h"
#include "adapters/petsc/jacobians.h"
#include "adapters/petsc/linear_solver.h"
#include "adapters/petsc/process.h"
#include "adapters/petsc/ts_defaults.h"
#include "kernels/integrators/defaults.h"
#include "library/reactor/system_time.h"

static PetscErrorCode evaluate(const kf_system *system, Vec y, Vec f) {
  const PetscScalar *state = NULL;
  PetscScalar *derivative = NULL;
  PetscInt size = 0;
  PetscCall(VecGetLocalSize(y, &size));
  PetscCheck(size == system->size, PETSC_COMM_SELF, PETSC_ERR_ARG_SIZ,
             "the state needs %d values", system->size);
  PetscCall(VecGetArrayRead(y, &state));
  PetscCall(VecGetArrayWrite(f, &derivative));
  if (system->source(system->data, state, derivative))
    for (int i = 0; i < system->size; i++)
      derivative[i] = KF_ABSURD;
  PetscCall(VecRestoreArrayWrite(f, &derivative));
  return VecRestoreArrayRead(y, &state);
}

static PetscErrorCode rhs(TS ts, PetscReal t, Vec y, Vec f, void *system) {
  (void)ts;
  kf_tell_time(system, t);
  return evaluate(system, y, f);
}

static PetscErrorCode residual(TS ts, PetscReal t, Vec y, Vec dydt, Vec f,
                               void *attachment) {
  kf_attachment *a = attachment;
  kf_tell_time(a->system, t);
  PetscCall(kf_petsc_thaw_jacobian(ts, a));
  PetscCall(evaluate(a->system, y, f));
  return VecAYPX(f, -1, dydt);
}

static PetscErrorCode fill(SNES snes, const kf_attachment *a, Vec y,
                           PetscReal shift, Mat applied, Mat J) {
  PetscCall(kf_petsc_ensure_full_solve(snes));
  return a->dense ? kf_petsc_fill_dense(a->system, y, shift, applied, J)
                  : kf_petsc_fill_sparse(a, y, shift, applied, J);
}

static PetscErrorCode ts_jacobian(TS ts, PetscReal t, Vec y, Vec dydt,
                                  PetscReal shift, Mat applied, Mat J,
                                  void *attachment) {
  (void)dydt;
  kf_tell_time(((kf_attachment *)attachment)->system, t);
  SNES snes = NULL;
  PetscCall(TSGetSNES(ts, &snes));
  return fill(snes, attachment, y, shift, applied, J);
}

/* No one form suits every type, and PETSc adds the two if both are set. */
PetscErrorCode kf_petsc_attach_system(TS ts, const kf_system *system,
                                      kf_reactor *reactor, kf_reactor *spare,
                                      kf_settings settings) {
  kf_ts_type type = {.name = NULL};
  PetscCall(kf_petsc_set_type(ts, &type));
  if (type.is_explicit)
    return TSSetRHSFunction(ts, NULL, rhs, (void *)system);
  SNES snes = NULL;
  kf_attachment *a = NULL;
  kf_matrices m;
  PetscCall(kf_petsc_create_attachment((PetscObject)ts, system, reactor, &a));
  a->spare = spare;
  PetscCall(TSSetIFunction(ts, NULL, residual, a));
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(kf_petsc_make_matrices((PetscObject)ts, snes, a, settings, &m));
  PetscCall(TSSetIJacobian(ts, m.applied, m.J, ts_jacobian, a));
  PetscCall(kf_petsc_set_newton(ts, settings.newton_iterations));
  return kf_petsc_release_matrices(&m);
}

/* After attaching, a host may set any PC, read the matrix, add terms to it or
 * solve with its transpose. Only the dense form allows all of those. */
static kf_settings settings_for_host(void) {
  kf_settings settings = kf_default_settings();
  settings.linear_solver = KF_DENSE;
  return settings;
}

PetscErrorCode kf_petsc_ts_attach(TS ts, kf_reactor *reactor) {
  const PetscErrorCode mismatch = kf_petsc_refuse_other_build();
  if (mismatch)
    return mismatch;
  PetscCheck(reactor, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL,
             "the reactor is NULL");
  PetscCall(kf_petsc_attach_system(ts, kf_reactor_system(reactor), reactor,
                                   NULL, settings_for_host()));
  return kf_petsc_scale_to_chemistry(ts);
}

PetscErrorCode kf_petsc_snes_residual(SNES snes, Vec y, Vec residual,
                                      void *reactor) {
  (void)snes;
  const PetscErrorCode mismatch = kf_petsc_refuse_other_build();
  if (mismatch)
    return mismatch;
  PetscCall(evaluate(kf_reactor_system(reactor), y, residual));
  return VecScale(residual, -1);
}

PetscErrorCode kf_petsc_snes_jacobian(SNES snes, Vec y, Mat applied, Mat J,
                                      void *reactor) {
  (void)snes;
  const PetscErrorCode mismatch = kf_petsc_refuse_other_build();
  if (mismatch)
    return mismatch;
  return kf_petsc_fill_dense(kf_reactor_system(reactor), y, 0, applied, J);
}

PetscErrorCode kf_petsc_snes_converged(SNES snes, PetscInt iteration,
                                       PetscReal y_norm, PetscReal step_norm,
                                       PetscReal residual_norm,
                                       SNESConvergedReason *reason,
                                       void *reactor) {
  (void)reactor;
  const PetscErrorCode mismatch = kf_petsc_refuse_other_build();
  if (mismatch)
    return mismatch;
  PetscCall(SNESConvergedDefault(snes, iteration, y_norm, step_norm,
                                 residual_norm, reason, NULL));
  return *reason > 0 && residual_norm > 0
             ? kf_petsc_check_species(snes, iteration, reason)
             : 0;
}

static PetscErrorCode snes_jacobian(SNES snes, Vec y, Mat applied, Mat J,
                                    void *attachment) {
  return fill(snes, attachment, y, 0, applied, J);
}

PetscErrorCode kf_petsc_attach_newton(SNES snes, kf_reactor *reactor,
                                      kf_reactor *spare, kf_settings settings) {
  kf_attachment *a = NULL;
  kf_matrices m;
  PetscCall(kf_petsc_create_attachment(
      (PetscObject)snes, kf_reactor_system(reactor), reactor, &a));
  a->spare = spare;
  PetscCall(SNESSetFunction(snes, NULL, kf_petsc_snes_residual, reactor));
  PetscCall(kf_petsc_make_matrices((PetscObject)snes, snes, a, settings, &m));
  PetscCall(SNESSetJacobian(snes, m.applied, m.J, snes_jacobian, a));
  PetscCall(kf_petsc_release_matrices(&m));
  return kf_petsc_take_full_steps(snes);
}

PetscErrorCode kf_petsc_snes_attach(SNES snes, kf_reactor *reactor) {
  const PetscErrorCode mismatch = kf_petsc_refuse_other_build();
  if (mismatch)
    return mismatch;
  PetscCheck(reactor, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL,
             "the reactor is NULL");
  PetscCall(kf_petsc_attach_newton(snes, reactor, NULL, settings_for_host()));
  return SNESSetConvergenceTest(snes, kf_petsc_snes_converged, reactor, NULL);
}
