#include "adapters/petsc/ts_defaults.h"

#include "adapters/petsc/convergence.h"
#include "adapters/petsc/linear_solver.h"
#include "adapters/petsc/monitor.h"
#include "adapters/petsc/process.h"
#include "support/names.h"

#include <petsc/private/tsimpl.h>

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

/* Other types ignore the source, stall or crash on a first-order ODE. */
static const kf_ts_type sound_types[] = {{.name = TSROSW},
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

static PetscErrorCode find_type(const char *name, kf_ts_type *type) {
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

static PetscErrorCode set_defaults(TS ts, kf_ts_type type) {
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

PetscErrorCode kf_petsc_set_type(TS ts, kf_ts_type *type) {
  char name[64] = "";
  PetscCall(coming_type(ts, name, sizeof name));
  PetscCall(find_type(name, type));
  return set_defaults(ts, *type);
}

/* PETSc has an option for this, but no function. */
PetscErrorCode kf_petsc_use_maximum_norm(TS ts) {
  TSAdapt adapt = NULL;
  PetscCall(TSGetAdapt(ts, &adapt));
  adapt->wnormtype = NORM_INFINITY;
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

PetscErrorCode kf_petsc_set_newton(TS ts, int most_iterations) {
  SNES snes = NULL;
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(kf_petsc_take_full_steps(snes));
  PetscCall(kf_petsc_drop_own_tests(snes, most_iterations));
  return SNESSetConvergenceTest(snes, test_stage, ts, NULL);
}

/* rosw freezes the Jacobian in a step's first stage, and thaws it only in the
 * last. After a step that is abandoned between the two, every later one would
 * use the old shift, and could pass over an ignition with no sign of an error.
 * The residual comes before the Jacobian in each stage. Thawing there leaves
 * all the hooks of the TS and SNES to the host. */
PetscErrorCode kf_petsc_thaw_jacobian(TS ts, kf_attachment *a) {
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

/* PETSc's own atol is 1e-4, far above every radical before ignition, and its
 * first step is 0.1 s. Values that the host has set already are kept. */
PetscErrorCode kf_petsc_scale_to_chemistry(TS ts) {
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

/* PETSc has no function for this either. */
PetscErrorCode kf_petsc_withdraw_atols(TS ts, Vec *atols) {
  if (ts->vatol == *atols)
    PetscCall(VecDestroy(&ts->vatol));
  return VecDestroy(atols);
}

PetscErrorCode kf_petsc_prepare_for_cells(TS ts) {
  kf_ts_type type = {.name = NULL};
  PetscCall(kf_petsc_set_type(ts, &type));
  PetscCheck(!type.is_explicit, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "-ts_type %s is explicit, but a block of cells is the implicit "
             "part of a TS; try arkimex or rosw",
             type.name);
  PetscCall(TSMonitorSet(ts, kf_petsc_check_solution, NULL, NULL));
  return kf_petsc_use_maximum_norm(ts);
}

PetscErrorCode kf_petsc_ts_pre_stage(TS ts, PetscReal stage_time) {
  (void)stage_time;
  kf_attachment *a = NULL;
  PetscCall(kf_petsc_find_attachment((PetscObject)ts, &a));
  PetscCheck(a, PETSC_COMM_SELF, PETSC_ERR_ORDER,
             "call kf_petsc_ts_set_defaults first");
  return kf_petsc_thaw_jacobian(ts, a);
}

PetscErrorCode kf_petsc_ts_set_defaults(TS ts) {
  const PetscErrorCode mismatch = kf_petsc_refuse_other_build();
  if (mismatch)
    return mismatch;
  kf_attachment *a = NULL;
  SNES snes = NULL;
  KSP ksp = NULL;
  PetscCall(kf_petsc_find_attachment((PetscObject)ts, &a));
  if (a) /* the TS has been attached, and so has its defaults */
    return 0;
  PetscCall(kf_petsc_prepare_for_cells(ts));
  PetscCall(kf_petsc_create_attachment((PetscObject)ts, NULL, NULL, &a));
  PetscCall(TSSetPreStage(ts, kf_petsc_ts_pre_stage));
  PetscCall(kf_petsc_set_newton(ts, kf_default_settings().newton_iterations));
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(kf_petsc_use_gmres(ksp, kf_default_settings()));
  return kf_petsc_scale_to_chemistry(ts);
}
