/* ARKODE's diagonally implicit Runge-Kutta methods behind the solver API. */
#include "adapters/sundials/integrator.h"

#include <arkode/arkode_arkstep.h>

#include <errno.h>
#include <math.h>
#include <stdio.h>

#define VERSION (SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR)

/* SUNDIALS 7.1 gave all ARKODE's steppers one set of functions. */
#if VERSION >= 701
#define ARK(name) ARKode##name
#else
#define ARK(name) ARKStep##name
#endif

KF_API const kf_backend *kf_arkode_backend(void);

static bool create_memory(kf_sundials *s) {
  s->memory = ARKStepCreate(NULL, kf_sundials_source, 0, s->y, s->context);
#if VERSION < 700
  if (s->memory && ARKStepSetErrHandlerFn(s->memory, kf_keep_message, s))
    return false;
#endif
  return s->memory != NULL;
}

/* Each stage's dy/dt is deduced from its Newton equation. Evaluating it would
 * multiply Newton's error by the stiffness, and stall a cell at equilibrium.
 * Lagrange's predictor also needs no evaluation of dy/dt. */
static bool set_newton(void *memory, const kf_settings *settings) {
  enum { HIGHEST_ORDER = 1 };
  const int most_iterations =
      settings->step > 0 ? settings->newton_iterations : 6;
  return !ARK(SetDeduceImplicitRhs)(memory, SUNTRUE) &&
         !ARK(SetMaxNonlinIters)(memory, most_iterations) &&
         !ARK(SetInterpolantType)(memory, ARK_INTERP_LAGRANGE) &&
         !ARK(SetPredictorMethod)(memory, HIGHEST_ORDER);
}

/* The method is SUNDIALS 7's default. That of SUNDIALS 6 takes three times as
 * many steps. */
static bool start(kf_sundials *s) {
  const kf_settings *settings = &s->problem->config->native;
  return create_memory(s) &&
         !ARKStepSetTableNum(s->memory, ARKODE_ESDIRK436L2SA_6_3_4,
                             ARKODE_ERK_NONE) &&
         set_newton(s->memory, settings) &&
         (settings->step == 0 ||
          !ARK(SetFixedStep)(s->memory, settings->step)) &&
         (!kf_needs_fresh_jacobians(s->problem) ||
          !ARK(SetLSetupFrequency)(s->memory, -1));
}

static bool restart(kf_sundials *s, double t) {
  return !ARKStepReInit(s->memory, NULL, kf_sundials_source, t, s->y);
}

/* The step's estimate then misses Newton's error, so that must be a very small
 * share of the tolerance. But round-off can exceed such a share, at a tight
 * rtol or over a very long step. So each step that fails loosens it, up to
 * ARKODE's default. */
static bool set_newton_tolerance(const kf_sundials *s) {
  const double failures =
      (double)kf_count_of(ARK(GetNumStepSolveFails), s->memory);
  const double least = fmax(1e-3, 1e-14 / s->problem->config->native.rtol);
  return !ARK(SetNonlinConvCoef)(s->memory,
                                 fmin(least * (1 + 10 * failures), 0.1));
}

/* ARKODE returns some failures without a message. */
static void explain_failure(kf_sundials *s, int flag) {
  if (flag == ARK_ERR_FAILURE)
    snprintf(s->message, sizeof s->message,
             "the error test failed repeatedly, or at the shortest step");
  else
    snprintf(s->message, sizeof s->message, "it returned the flag %d", flag);
}

static kf_step_result step(kf_sundials *s, double end, double *t) {
  if (!set_newton_tolerance(s))
    return KF_STOPPED;
  const int flag = ARK(Evolve)(s->memory, end, s->y, t, ARK_ONE_STEP);
  if (flag < 0 && !*s->message)
    explain_failure(s, flag);
  if (flag < 0 && errno == ENOMEM)
    s->memory = NULL; /* lost, since freeing it would free parts twice */
  return flag < 0                  ? KF_STOPPED
         : flag == ARK_ROOT_RETURN ? KF_AT_ROOT
                                   : KF_STEPPED;
}

static int get_sources(void *memory, long *count) {
#if VERSION >= 702
  enum { IMPLICIT_PART = 1 };
  return ARKodeGetNumRhsEvals(memory, IMPLICIT_PART, count);
#else
  long of_explicit_part = 0;
  return ARKStepGetNumRhsEvals(memory, &of_explicit_part, count);
#endif
}

static void add_counts(void *memory, long long *counts) {
  const long steps = kf_count_of(ARK(GetNumSteps), memory);
  counts[KF_STEPS] += steps;
  counts[KF_REJECTED_STEPS] +=
      kf_count_of(ARK(GetNumStepAttempts), memory) - steps;
  counts[KF_RHS_EVALUATIONS] += kf_count_of(get_sources, memory);
  counts[KF_JACOBIAN_EVALUATIONS] +=
      kf_count_of(ARK(GetNumJacEvals), memory) +
      kf_count_of(ARK(GetNumJTSetupEvals), memory) +
      kf_count_of(ARK(GetNumPrecEvals), memory);
  counts[KF_NEWTON_ITERATIONS] +=
      kf_count_of(ARK(GetNumNonlinSolvIters), memory);
  counts[KF_NEWTON_FAILURES] +=
      kf_count_of(ARK(GetNumNonlinSolvConvFails), memory);
  counts[KF_LINEAR_SETUPS] += kf_count_of(ARK(GetNumLinSolvSetups), memory);
  counts[KF_LINEAR_ITERATIONS] += kf_count_of(ARK(GetNumLinIters), memory);
}

static bool create(const kf_problem *problem, void **state, kf_error *error) {
  /* It interpolates no samples, since it does so poorly for stiff radicals. */
  static const kf_package arkode = {
      .name = "ARKODE",
      .share_after_corner = 1,
      .start = start,
      .restart = restart,
      .step = step,
      .add_counts = add_counts,
      .free = ARK(Free),
      .set_user_data = ARK(SetUserData),
      .set_tiny_step_warnings = ARK(SetMaxHnilWarns),
      .set_min_step = ARK(SetMinStep),
      .set_max_step = ARK(SetMaxStep),
      .set_first_step = ARK(SetInitStep),
      .set_stop_time = ARK(SetStopTime),
      .set_constraints = ARK(SetConstraints),
      .set_weights = ARK(WFtolerances),
      .set_roots = ARK(RootInit),
      .set_linear_solver = ARK(SetLinearSolver),
      .set_jacobian = ARK(SetJacFn),
      .set_products = ARK(SetJacTimes),
      .set_preconditioner = ARK(SetPreconditioner),
      .set_steps_per_jacobian = ARK(SetJacEvalFrequency),
      .get_next_step = ARK(GetCurrentStep)};
  return kf_create_integrator(&arkode, problem, state, error);
}

static kf_key_set keys(const kf_settings *settings) {
  (void)settings;
  return KF_SUNDIALS_KEYS | KF_KEY_BIT(STEP);
}

const kf_backend *kf_arkode_backend(void) {
  static const kf_backend backend = {.keys = keys,
                                     .has_klu = true,
                                     .thread_safe = true,
                                     .create = create,
                                     .destroy = kf_destroy_integrator,
                                     .integrate = kf_run_integrator,
                                     .last_counter = KF_LINEAR_ITERATIONS};
  return &backend;
}
