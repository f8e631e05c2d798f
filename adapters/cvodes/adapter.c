/* CVODES's BDF methods behind the solver API. */
#include "adapters/cvodes/integrator.h"

#include <dlfcn.h>
#include <stdlib.h>

void *kf_cvodes_start(kf_sundials *s, CVRhsFn rhs, N_Vector y) {
  void *memory = CVodeCreate(CV_BDF, s->context);
  if (!memory)
    return NULL;
#if SUNDIALS_VERSION_MAJOR < 7
  CVodeSetErrHandlerFn(memory, kf_keep_message, s);
#endif
  if (!CVodeInit(memory, rhs, 0, y))
    return memory;
  /* CVodeFree would free again the vectors that a failed CVodeInit has freed.
   */
  free(memory);
  return NULL;
}

static bool start(kf_sundials *s) {
  s->memory = kf_cvodes_start(s, kf_sundials_source, s->y);
  return s->memory &&
         !CVodeSetMaxOrd(s->memory, s->problem->config->max_order) &&
         (!kf_needs_fresh_jacobians(s->problem) ||
          !CVodeSetLSetupFrequency(s->memory, 1));
}

static bool restart(kf_sundials *s, double t) {
  return !CVodeReInit(s->memory, t, s->y);
}

static kf_step_result step(kf_sundials *s, double end, double *t) {
  const int flag = CVode(s->memory, end, s->y, t, CV_ONE_STEP);
  return flag < 0                 ? KF_STOPPED
         : flag == CV_ROOT_RETURN ? KF_AT_ROOT
                                  : KF_STEPPED;
}

void kf_cvodes_add_counts(void *memory, long long *counts) {
  counts[KF_STEPS] += kf_count_of(CVodeGetNumSteps, memory);
  counts[KF_REJECTED_STEPS] += kf_count_of(CVodeGetNumErrTestFails, memory) +
                               kf_count_of(CVodeGetNumStepSolveFails, memory);
  counts[KF_RHS_EVALUATIONS] += kf_count_of(CVodeGetNumRhsEvals, memory);
  counts[KF_JACOBIAN_EVALUATIONS] +=
      kf_count_of(CVodeGetNumJacEvals, memory) +
      kf_count_of(CVodeGetNumJTSetupEvals, memory) +
      kf_count_of(CVodeGetNumPrecEvals, memory);
  counts[KF_NEWTON_ITERATIONS] +=
      kf_count_of(CVodeGetNumNonlinSolvIters, memory);
  counts[KF_NEWTON_FAILURES] +=
      kf_count_of(CVodeGetNumNonlinSolvConvFails, memory);
  counts[KF_LINEAR_SETUPS] += kf_count_of(CVodeGetNumLinSolvSetups, memory);
  counts[KF_LINEAR_ITERATIONS] += kf_count_of(CVodeGetNumLinIters, memory);
}

bool kf_cvodes_create(const kf_problem *problem, void **state,
                      kf_error *error) {
  static const kf_package cvodes = {
      .name = "CVODES",
      .share_after_corner = 1e-3,
      .start = start,
      .restart = restart,
      .step = step,
      .add_counts = kf_cvodes_add_counts,
      .free = CVodeFree,
      .set_user_data = CVodeSetUserData,
      .set_tiny_step_warnings = CVodeSetMaxHnilWarns,
      .set_min_step = CVodeSetMinStep,
      .set_max_step = CVodeSetMaxStep,
      .set_first_step = CVodeSetInitStep,
      .set_stop_time = CVodeSetStopTime,
      .set_constraints = CVodeSetConstraints,
      .set_weights = CVodeWFtolerances,
      .set_roots = CVodeRootInit,
      .set_linear_solver = CVodeSetLinearSolver,
      .set_jacobian = CVodeSetJacFn,
      .set_products = CVodeSetJacTimes,
      .set_preconditioner = CVodeSetPreconditioner,
      .set_steps_per_jacobian = CVodeSetJacEvalFrequency,
      .interpolate = CVodeGetDky,
      .get_next_step = CVodeGetCurrentStep};
  return kf_create_integrator(&cvodes, problem, state, error);
}

/* CVODE exports most of the same names as CVODES, but its memory block is
 * smaller, so a statically linked program cannot mix the two libraries. */
static bool check_linkage(kf_error *error) {
  Dl_info creator, user;
  return !dladdr((void *)CVodeCreate, &creator) ||
         !dladdr((void *)CVodeSensInit, &user) ||
         creator.dli_fbase == user.dli_fbase ||
         kf_fail(error, KF_UNAVAILABLE,
                 "sensitivities need CVODES, but this program's CVodeCreate "
                 "comes from %s: link sundials_cvodes in its place, or link "
                 "Kinforge's shared library",
                 creator.dli_fname);
}

static kf_cell_status find_sensitivity(void *state, kf_ivp *ivp,
                                       kf_sensitivity_request *request) {
  return check_linkage(ivp->detail) ? kf_cvodes_sensitivity(state, ivp, request)
                                    : KF_CELL_SOLVER_FAILED;
}

static kf_key_set keys(const kf_settings *settings) {
  (void)settings;
  return KF_SUNDIALS_KEYS | KF_KEY_BIT(MAX_ORDER);
}

const kf_backend *kf_cvodes_backend(void) {
  static const kf_backend backend = {.keys = keys,
                                     .has_klu = true,
                                     .thread_safe = true,
                                     .create = kf_cvodes_create,
                                     .destroy = kf_destroy_integrator,
                                     .integrate = kf_run_integrator,
                                     .last_counter = KF_LINEAR_ITERATIONS,
                                     .find_sensitivity = find_sensitivity};
  return &backend;
}
