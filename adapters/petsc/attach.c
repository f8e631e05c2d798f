#include "adapters/petsc/attach.h"

#include "adapters/petsc/convergence.h"
#include "adapters/petsc/jacobians.h"
#include "kernels/defaults.h"
#include "support/names.h"

/* For a trial state that has no rates. It gets the step rejected, where NaN
 * would stop rosw for good. */
static const double absurd_slope = 1e50;

static PetscErrorCode evaluate(const kf_system *system, Vec y, Vec f) {
  const PetscScalar *state = NULL;
  PetscScalar *slope = NULL;
  PetscInt size = 0;
  PetscCall(VecGetLocalSize(y, &size));
  PetscCheck(size == system->size, PETSC_COMM_SELF, PETSC_ERR_ARG_SIZ,
             "the state needs %d values", system->size);
  PetscCall(VecGetArrayRead(y, &state));
  PetscCall(VecGetArrayWrite(f, &slope));
  if (system->source(system->data, state, slope))
    for (int i = 0; i < system->size; i++)
      slope[i] = absurd_slope;
  PetscCall(VecRestoreArrayWrite(f, &slope));
  return VecRestoreArrayRead(y, &state);
}

static PetscErrorCode rhs(TS ts, PetscReal t, Vec y, Vec f, void *system) {
  (void)ts, (void)t;
  return evaluate(system, y, f);
}

static PetscErrorCode residual(TS ts, PetscReal t, Vec y, Vec dydt, Vec f,
                               void *system) {
  (void)ts, (void)t;
  PetscCall(evaluate(system, y, f));
  return VecAYPX(f, -1, dydt);
}

static PetscErrorCode dense_jacobian(TS ts, PetscReal t, Vec y, Vec dydt,
                                     PetscReal shift, Mat applied, Mat J,
                                     void *system) {
  (void)ts, (void)t, (void)dydt;
  return kf_petsc_fill_dense(system, y, shift, applied, J);
}

static PetscErrorCode sparse_jacobian(TS ts, PetscReal t, Vec y, Vec dydt,
                                      PetscReal shift, Mat applied, Mat J,
                                      void *reactor) {
  (void)ts, (void)t, (void)dydt;
  return kf_petsc_fill_sparse(reactor, y, shift, applied, J);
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
                                      kf_reactor *reactor,
                                      kf_settings settings) {
  char name[64] = "";
  PetscCall(coming_type(ts, name, sizeof name));
  ts_type type = {.name = NULL};
  PetscCall(find_type(name, &type));
  PetscCall(set_defaults(ts, type));
  if (type.is_explicit)
    return TSSetRHSFunction(ts, NULL, rhs, (void *)system);
  PetscCall(TSSetIFunction(ts, NULL, residual, (void *)system));
  SNES snes = NULL;
  kf_matrices m;
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(kf_petsc_make_matrices((PetscObject)ts, snes, system->size, reactor,
                                   settings, &m));
  PetscCall(
      m.dense
          ? TSSetIJacobian(ts, m.applied, m.J, dense_jacobian, (void *)system)
          : TSSetIJacobian(ts, m.applied, m.J, sparse_jacobian, reactor));
  PetscCall(kf_petsc_take_full_steps(snes));
  PetscCall(kf_petsc_drop_own_tests(snes, settings.newton_iterations));
  PetscCall(SNESSetConvergenceTest(snes, test_stage, ts, NULL));
  return kf_petsc_release_matrices(&m);
}

/* Dense suits every -pc_type and viewer. */
kf_settings kf_petsc_settings(const kf_config *config) {
  kf_settings settings = config ? config->native : kf_default_settings();
  if (!config || !kf_is_set(config, KF_KEY_LINEAR_SOLVER))
    settings.linear_solver = KF_DENSE;
  return settings;
}

PetscErrorCode kf_petsc_ts_attach(TS ts, kf_reactor *reactor) {
  PetscCheck(reactor, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL,
             "the reactor is NULL");
  return kf_petsc_attach_system(ts, kf_reactor_system(reactor), reactor,
                                kf_petsc_settings(NULL));
}

PetscErrorCode kf_petsc_snes_residual(SNES snes, Vec y, Vec residual,
                                      void *reactor) {
  (void)snes;
  PetscCall(evaluate(kf_reactor_system(reactor), y, residual));
  return VecScale(residual, -1);
}

PetscErrorCode kf_petsc_snes_jacobian(SNES snes, Vec y, Mat applied, Mat J,
                                      void *reactor) {
  (void)snes;
  return kf_petsc_fill_dense(kf_reactor_system(reactor), y, 0, applied, J);
}

static PetscErrorCode sparse_snes_jacobian(SNES snes, Vec y, Mat applied, Mat J,
                                           void *reactor) {
  (void)snes;
  return kf_petsc_fill_sparse(reactor, y, 0, applied, J);
}

PetscErrorCode kf_petsc_attach_newton(SNES snes, kf_reactor *reactor,
                                      kf_settings settings) {
  kf_matrices m;
  PetscCall(SNESSetFunction(snes, NULL, kf_petsc_snes_residual, reactor));
  PetscCall(kf_petsc_make_matrices((PetscObject)snes, snes,
                                   kf_reactor_size(reactor), reactor, settings,
                                   &m));
  PetscCall(SNESSetJacobian(
      snes, m.applied, m.J,
      m.dense ? kf_petsc_snes_jacobian : sparse_snes_jacobian, reactor));
  PetscCall(kf_petsc_release_matrices(&m));
  return kf_petsc_take_full_steps(snes);
}

PetscErrorCode kf_petsc_snes_attach(SNES snes, kf_reactor *reactor) {
  PetscCheck(reactor, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL,
             "the reactor is NULL");
  return kf_petsc_attach_newton(snes, reactor, kf_petsc_settings(NULL));
}
