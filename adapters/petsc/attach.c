#include "adapters/petsc/attach.h"

#include "adapters/petsc/convergence.h"
#include "adapters/petsc/jacobians.h"
#include "adapters/petsc/linear_solver.h"
#include "adapters/petsc/process.h"
#include "kernels/integrators/defaults.h"
#include "library/reactor/system_time.h"
#include "support/names.h"

/* For a trial state that has no rates. It gets the step rejected, where NaN
 * would stop rosw for good. */
static const double absurd_derivative = 1e50;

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
      derivative[i] = absurd_derivative;
  PetscCall(VecRestoreArrayWrite(f, &derivative));
  return VecRestoreArrayRead(y, &state);
}

static PetscErrorCode rhs(TS ts, PetscReal t, Vec y, Vec f, void *system) {
  (void)ts;
  kf_tell_time(system, t);
  return evaluate(system, y, f);
}

/* rosw freezes the Jacobian in a step's first stage, and thaws it only in the
 * last. After a step that is abandoned between the two, every later one would
 * use the old shift, and could pass over an ignition with no sign of an error.
 * The residual comes before the Jacobian in each stage. Thawing there leaves
 * all the hooks of the TS and SNES to the host. */
static PetscErrorCode thaw_jacobian(TS ts, kf_attachment *a) {
  enum { FROZEN = -1, ONCE_MORE = -2 };
  SNES snes = NULL;
  PetscReal t = 0;
  PetscReal h = 0;
  PetscInt lag = 1;
  PetscBool rosenbrock = PETSC_FALSE;
  PetscCall(TSGetTime(ts, &t));
  PetscCall(TSGetTimeStep(ts, &h));
  if (t == a->t && h == a->h)
    return 0;
  a->t = t;
  a->h = h;
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(SNESGetLagJacobian(snes, &lag));
  /* A host's own lag would do the same, as rosw has no Newton's method. */
  PetscCall(PetscObjectTypeCompare((PetscObject)ts, TSROSW, &rosenbrock));
  return lag == FROZEN || (lag > 1 && rosenbrock)
             ? SNESSetLagJacobian(snes, ONCE_MORE)
             : 0;
}

static PetscErrorCode residual(TS ts, PetscReal t, Vec y, Vec dydt, Vec f,
                               void *attachment) {
  kf_attachment *a = attachment;
  kf_tell_time(a->system, t);
  PetscCall(thaw_jacobian(ts, a));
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

/* The type that the TS will have once its options are read. */
static PetscErrorCode coming_type(TS ts, char *type, size_t size) {
  PetscOptions options = NULL;
  const char *prefix = NULL;
  TSType present = NULL;
  PetscBool given = PETSC_FALSE;
  PetscCall(PetscObjectGetOptions((PetscObject)ts, &options));
  PetscCall(TSGetOptionsPrefix(ts, &prefix));
  PetscCall(
      PetscOptionsGetString(options, prefix, "-ts_type", type, size, &given));
  PetscCall(TSGetType(ts, &present));
  if (!given)
    PetscCall(PetscStrncpy(type, present ? present : TSROSW, size));
  return 0;
}

typedef struct ts_type {
  const char *name;
  bool is_explicit, fixed_by_default;
} ts_type;

/* Other types ignore the source, stall or crash on a first-order ODE. */
static const ts_type sound_types[] = {{.name = TSROSW},
                                      {.name = TSBDF},
                                      {.name = TSARKIMEX},
                                      {.name = "dirk"},
                                      {.name = TSPSEUDO},
                                      {TSBEULER, .fixed_by_default = true},
                                      {TSCN, .fixed_by_default = true},
                                      {TSTHETA, .fixed_by_default = true},
                                      {TSALPHA, .fixed_by_default = true},
                                      {TSRK, .is_explicit = true},
                                      {TSSSP, .is_explicit = true},
                                      {TSEULER, .is_explicit = true}};

static PetscErrorCode find_type(const char *name, ts_type *type) {
  const char *names[KF_COUNT(sound_types)];
  for (int i = 0; i < KF_COUNT(sound_types); i++)
    names[i] = sound_types[i].name;
  const int index = kf_find_exact(KF_NAMES(names), name);
  PetscCheck(index >= 0, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "-ts_type %s cannot integrate chemistry%s", name,
             kf_suggest(KF_NAMES(names), name).text);
  *type = sound_types[index];
  return 0;
}

static PetscErrorCode set_defaults(TS ts, ts_type type) {
  const PetscInt unlimited = -1;
  TSAdapt adapt = NULL;
  PetscReal shortest = 0;
  PetscReal longest = 0;
  PetscCall(TSSetType(ts, type.name));
  PetscCall(TSSetExactFinalTime(ts, TS_EXACTFINALTIME_MATCHSTEP));
  PetscCall(TSSetMaxSNESFailures(ts, unlimited));
  PetscCall(TSSetMaxStepRejections(ts, 50));
  PetscCall(TSGetAdapt(ts, &adapt));
  if (type.fixed_by_default)
    PetscCall(TSAdaptSetType(adapt, TSADAPTBASIC));
  /* PETSc accepts its shortest step whatever the error, and its own is 1e-20.
   */
  PetscCall(TSAdaptGetStepLimits(adapt, &shortest, &longest));
  if (shortest <= 1e-20)
    PetscCall(TSAdaptSetStepLimits(adapt, 1e-200, longest));
  return 0;
}

static PetscErrorCode test_stage(SNES snes, PetscInt iteration,
                                 PetscReal y_norm, PetscReal step_norm,
                                 PetscReal residual_norm,
                                 SNESConvergedReason *reason, void *ts) {
  kf_tolerances t;
  PetscCall(TSGetTolerances(ts, &t.atol, &t.atols, &t.rtol, &t.rtols));
  return kf_petsc_test_step(snes, iteration, y_norm, step_norm, residual_norm,
                            reason, &t);
}

/* No one form suits every type, and PETSc adds the two if both are set. */
PetscErrorCode kf_petsc_attach_system(TS ts, const kf_system *system,
                                      kf_reactor *reactor, kf_reactor *spare,
                                      kf_settings settings) {
  char name[64] = "";
  PetscCall(coming_type(ts, name, sizeof name));
  ts_type type = {.name = NULL};
  PetscCall(find_type(name, &type));
  PetscCall(set_defaults(ts, type));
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
  PetscCall(kf_petsc_take_full_steps(snes));
  PetscCall(kf_petsc_drop_own_tests(snes, settings.newton_iterations));
  PetscCall(SNESSetConvergenceTest(snes, test_stage, ts, NULL));
  return kf_petsc_release_matrices(&m);
}

/* After attaching, a host may set any PC, read the matrix, add terms to it or
 * solve with its transpose. Only the dense form allows all of those. */
static kf_settings settings_for_host(void) {
  kf_settings settings = kf_default_settings();
  settings.linear_solver = KF_DENSE;
  return settings;
}

/* PETSc's own atol is 1e-4, far above every radical before ignition, and its
 * first step is 0.1 s. Values that the host has set already are kept. */
static PetscErrorCode scale_to_chemistry(TS ts) {
  const PetscReal petscs_tolerance = 1e-4;
  const PetscReal petscs_step = 0.1;
  kf_tolerances t;
  PetscReal h = 0;
  PetscBool pseudo = PETSC_FALSE;
  PetscCall(TSGetTolerances(ts, &t.atol, &t.atols, &t.rtol, &t.rtols));
  if (t.atol == petscs_tolerance)
    PetscCall(TSSetTolerances(
        ts, 1e-20, NULL, t.rtol == petscs_tolerance ? 1e-6 : t.rtol, NULL));
  PetscCall(TSGetTimeStep(ts, &h));
  PetscCall(PetscObjectTypeCompare((PetscObject)ts, TSPSEUDO, &pseudo));
  return h == petscs_step && !pseudo ? TSSetTimeStep(ts, 1e-10) : 0;
}

/* Another PETSc may have another MPI, so that even PetscError, which takes a
 * communicator, would crash. */
static PetscErrorCode check_library(void) {
  kf_error error;
  if (kf_petsc_check_library(&error))
    return 0;
  (void)PetscErrorPrintf("%s\n", error.message);
  return PETSC_ERR_LIB;
}

PetscErrorCode kf_petsc_ts_attach(TS ts, kf_reactor *reactor) {
  const PetscErrorCode mismatch = check_library();
  if (mismatch)
    return mismatch;
  PetscCheck(reactor, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL,
             "the reactor is NULL");
  PetscCall(kf_petsc_attach_system(ts, kf_reactor_system(reactor), reactor,
                                   NULL, settings_for_host()));
  return scale_to_chemistry(ts);
}

PetscErrorCode kf_petsc_snes_residual(SNES snes, Vec y, Vec residual,
                                      void *reactor) {
  (void)snes;
  const PetscErrorCode mismatch = check_library();
  if (mismatch)
    return mismatch;
  PetscCall(evaluate(kf_reactor_system(reactor), y, residual));
  return VecScale(residual, -1);
}

PetscErrorCode kf_petsc_snes_jacobian(SNES snes, Vec y, Mat applied, Mat J,
                                      void *reactor) {
  (void)snes;
  const PetscErrorCode mismatch = check_library();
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
  const PetscErrorCode mismatch = check_library();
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
  const PetscErrorCode mismatch = check_library();
  if (mismatch)
    return mismatch;
  PetscCheck(reactor, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL,
             "the reactor is NULL");
  PetscCall(kf_petsc_attach_newton(snes, reactor, NULL, settings_for_host()));
  return SNESSetConvergenceTest(snes, kf_petsc_snes_converged, reactor, NULL);
}
