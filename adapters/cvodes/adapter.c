/* CVODES's BDF methods behind the solver API, for SUNDIALS 6 and 7. */
#include "adapters/cvodes/integrator.h"

#include "adapters/cvodes/linkage.h"
#include "kernels/reactor/descriptor.h"
#include "support/formats/method_names.h"

#include <nvector/nvector_serial.h>

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if SUNDIALS_VERSION_MAJOR >= 7

static void keep_message(int line, const char *function, const char *file,
                         const char *message, SUNErrCode code, void *data,
                         SUNContext context) {
  (void)line, (void)function, (void)file, (void)code, (void)context;
  kf_cvodes *c = data;
  snprintf(c->message, sizeof c->message, "%s", message ? message : "");
}

static bool create_memory(kf_cvodes *c) {
  return !SUNContext_Create(SUN_COMM_NULL, &c->context) &&
         !SUNContext_ClearErrHandlers(c->context) &&
         !SUNContext_PushErrHandler(c->context, keep_message, c) &&
         (c->memory = CVodeCreate(CV_BDF, c->context));
}

#else

static void keep_message(int code, const char *module, const char *function,
                         char *message, void *data) {
  (void)code, (void)module, (void)function;
  kf_cvodes *c = data;
  snprintf(c->message, sizeof c->message, "%s", message);
}

static bool create_memory(kf_cvodes *c) {
  return !SUNContext_Create(NULL, &c->context) &&
         (c->memory = CVodeCreate(CV_BDF, c->context)) &&
         !CVodeSetErrHandlerFn(c->memory, keep_message, c);
}

#endif

static int rhs(sunrealtype t, N_Vector y, N_Vector dydt, void *data) {
  const kf_system *system = kf_system_at(data, t);
  return system->source(system->data, N_VGetArrayPointer(y),
                        N_VGetArrayPointer(dydt)) != 0;
}

static int weigh_errors(N_Vector state, N_Vector weights, void *data) {
  const kf_cvodes *c = data;
  const double *y = N_VGetArrayPointer(state);
  double *weight = N_VGetArrayPointer(weights);
  const double rtol = c->problem->config->native.rtol;
  const double atol = kf_outside_atol_at(&c->atol, y);
  for (int i = 0; i < c->problem->system.size; i++)
    weight[i] = 1 / (rtol * fabs(y[i]) + atol);
  return 0;
}

static int excess_over_threshold(sunrealtype t, N_Vector y, sunrealtype *excess,
                                 void *data) {
  (void)t;
  *excess = N_VGetArrayPointer(y)[0] - ((kf_cvodes *)data)->threshold;
  return 0;
}

void kf_cvodes_destroy(void *state) {
  kf_cvodes *c = state;
  CVodeFree(&c->memory);
  SUNLinSolFree(c->linear_solver);
  SUNMatDestroy(c->matrix);
  N_VDestroy(c->y);
  N_VDestroy(c->scratch);
  N_VDestroy(c->constraints);
  free(c->J);
  free(c->preconditioner_J);
  free(c->sparsity.row_starts);
  free(c->sparsity.columns);
  kf_reactor_free(c->second);
  if (c->context)
    SUNContext_Free(&c->context);
  free(c);
}

static bool set_limits(const kf_cvodes *c) {
  const kf_config *config = c->problem->config;
  return !CVodeSetMaxOrd(c->memory, config->max_order) &&
         (!kf_is_set(config, KF_KEY_MIN_STEP) ||
          !CVodeSetMinStep(c->memory, config->native.min_step));
}

/* With one that is far too stiff, Newton's method seems to converge at once. */
static bool keep_jacobian_fresh(const kf_cvodes *c) {
  const kf_model *model = c->problem->model;
  return !model || !model->mixture->has_order_below_one ||
         (!CVodeSetLSetupFrequency(c->memory, 1) &&
          !CVodeSetJacEvalFrequency(c->memory, 1));
}

/* CVodeFree would free again the vectors that a failed CVodeInit has freed. */
static bool initialise(kf_cvodes *c) {
  if (!CVodeInit(c->memory, rhs, 0, c->y))
    return true;
  free(c->memory);
  c->memory = NULL;
  return false;
}

static bool create_vectors(kf_cvodes *c) {
  c->y = N_VNew_Serial(c->problem->system.size, c->context);
  c->scratch = N_VNew_Serial(c->problem->system.size, c->context);
  c->constraints = N_VNew_Serial(c->problem->system.size, c->context);
  return c->y && c->scratch && c->constraints;
}

static bool configure(kf_cvodes *c) {
  N_VConst(0, c->y);
  /* SUNDIALS 7 would print its warning of tiny steps on standard output. */
  return initialise(c) && !CVodeSetUserData(c->memory, c) &&
         !CVodeSetMaxHnilWarns(c->memory, -1) && set_limits(c) &&
         kf_cvodes_attach_linear_solver(c) && keep_jacobian_fresh(c);
}

static bool fail_to_set_up(const kf_cvodes *c, kf_error *error) {
  kf_report(error, KF_NO_MEMORY, (kf_place){NULL, 0}, "cannot set up CVODES",
            "%s",
            *c->message && errno != ENOMEM ? c->message : "out of memory");
  return false;
}

static bool set_up(kf_cvodes *c, kf_error *error) {
  if (!create_memory(c) || !create_vectors(c))
    return fail_to_set_up(c, error);
  return kf_check_sundials_types(c->y, c->problem->system.size, error) &&
         (configure(c) || fail_to_set_up(c, error));
}

bool kf_cvodes_create(const kf_problem *problem, void **state,
                      kf_error *error) {
#ifndef KF_WITH_KLU
  if (problem->config->native.linear_solver == KF_KLU)
    return kf_fail(
        error, KF_UNAVAILABLE,
        "this build's SUNDIALS has no KLU; use the sparse linear solver");
#endif
  if (!kf_check_sundials_version(error))
    return false;
  kf_cvodes *c = calloc(1, sizeof *c);
  if (!c)
    return kf_out_of_memory(error);
  c->problem = problem;
  errno = 0;
  if (!set_up(c, error)) {
    kf_cvodes_destroy(c);
    return false;
  }
  *state = c;
  return true;
}

/* CVODES refuses a start that breaks a constraint, so an unknown that starts
 * below zero, as a flow's undershoot does, is left free. */
static bool constrain(kf_cvodes *c) {
  const double *y = N_VGetArrayPointer(c->y);
  double *not_negative = N_VGetArrayPointer(c->constraints);
  for (int i = 0; i < c->problem->system.size; i++)
    not_negative[i] = y[i] >= 0;
  return !CVodeSetConstraints(
      c->memory, N_VMaxNorm(c->constraints) > 0 ? c->constraints : NULL);
}

/* 0 for no limit. */
static double longest_step(const kf_problem *problem, const kf_ivp *ivp) {
  const double chosen = problem->config->longest_step;
  return chosen == 0 && problem->system.set_time
             ? KF_LONGEST_SHARE_OF_TIME * ivp->end
             : chosen;
}

static bool restart(kf_cvodes *c, const kf_ivp *ivp) {
  c->threshold = ivp->threshold;
  c->atol = kf_outside_atol_for(c->problem, ivp,
                                c->problem->config->native.linear_solver,
                                N_VGetArrayPointer(c->scratch));
  *c->message = '\0';
  errno = 0;
  return !CVodeReInit(c->memory, 0, c->y) &&
         (!c->problem->config->non_negative || constrain(c)) &&
         !CVodeWFtolerances(c->memory, weigh_errors) &&
         !CVodeSetMaxStep(c->memory, longest_step(c->problem, ivp)) &&
         !CVodeSetStopTime(c->memory, ivp->end) &&
         !CVodeSetInitStep(c->memory, fmin(ivp->step, ivp->end)) &&
         !CVodeRootInit(c->memory, ivp->watching, excess_over_threshold);
}

static bool report_step(kf_cvodes *c, kf_ivp *ivp, int *sample) {
  if (!ivp->observe)
    return true;
  if (!ivp->samples)
    ivp->observe(ivp->data, ivp->reached, N_VGetArrayPointer(c->y));
  for (; *sample <= ivp->samples; ++*sample) {
    const double t = kf_sample_time(ivp, *sample);
    if (t > ivp->reached)
      break;
    if (CVodeGetDky(c->memory, t, 0, c->scratch))
      return false;
    ivp->observe(ivp->data, t, N_VGetArrayPointer(c->scratch));
  }
  return true;
}

static kf_cell_status step_to_end(kf_cvodes *c, kf_ivp *ivp) {
  int sample = 1;
  for (long long steps = 0; ivp->reached < ivp->end;) {
    if (steps >= c->problem->config->native.max_steps)
      return KF_CELL_TOO_MANY_STEPS;
    double t = 0;
    int checkpoints = 0;
    const int flag =
        c->records
            ? CVodeF(c->memory, ivp->end, c->y, &t, CV_ONE_STEP, &checkpoints)
            : CVode(c->memory, ivp->end, c->y, &t, CV_ONE_STEP);
    if (flag < 0)
      return KF_CELL_SOLVER_FAILED;
    if (flag == CV_ROOT_RETURN) {
      ivp->crossing = t;
      ivp->watching = false;
      /* It would fail if T stayed at the threshold for its next probe. */
      if (CVodeRootInit(c->memory, 0, NULL))
        return KF_CELL_SOLVER_FAILED;
      continue;
    }
    steps++;
    ivp->reached = t;
    if (!report_step(c, ivp, &sample))
      return KF_CELL_SOLVER_FAILED;
    if (kf_step_ends_ivp(ivp, N_VGetArrayPointer(c->y)))
      break;
  }
  return KF_CELL_OK;
}

static long count(int (*get)(void *, long *), void *memory) {
  long value = 0;
  return get(memory, &value) ? 0 : value;
}

void kf_cvodes_add_counts(void *memory, long long *counts) {
  counts[KF_STEPS] += count(CVodeGetNumSteps, memory);
  counts[KF_REJECTED_STEPS] += count(CVodeGetNumErrTestFails, memory) +
                               count(CVodeGetNumStepSolveFails, memory);
  counts[KF_RHS_EVALUATIONS] += count(CVodeGetNumRhsEvals, memory);
  counts[KF_JACOBIAN_EVALUATIONS] += count(CVodeGetNumJacEvals, memory) +
                                     count(CVodeGetNumJTSetupEvals, memory) +
                                     count(CVodeGetNumPrecEvals, memory);
  counts[KF_NEWTON_ITERATIONS] += count(CVodeGetNumNonlinSolvIters, memory);
  counts[KF_NEWTON_FAILURES] += count(CVodeGetNumNonlinSolvConvFails, memory);
  counts[KF_LINEAR_SETUPS] += count(CVodeGetNumLinSolvSetups, memory);
  counts[KF_LINEAR_ITERATIONS] += count(CVodeGetNumLinIters, memory);
}

/* CVODES's flags do not tell a KLU that lacks memory from a singular matrix. */
kf_cell_status kf_cvodes_fail(const kf_cvodes *cvodes, kf_ivp *ivp) {
  const bool starved = errno == ENOMEM || !*cvodes->message;
  kf_report(ivp->detail, starved ? KF_NO_MEMORY : KF_SOLVE_FAILED,
            (kf_place){NULL, 0}, "CVODES", "%s",
            starved ? "out of memory" : cvodes->message);
  return KF_CELL_SOLVER_FAILED;
}

kf_cell_status kf_cvodes_integrate(void *state, kf_ivp *ivp) {
  kf_cvodes *c = state;
  const size_t bytes = (size_t)c->problem->system.size * sizeof *ivp->y;
  memcpy(N_VGetArrayPointer(c->y), ivp->y, bytes);
  const kf_cell_status outcome =
      restart(c, ivp) ? step_to_end(c, ivp) : KF_CELL_SOLVER_FAILED;
  kf_cvodes_add_counts(c->memory, ivp->counts);
  if (outcome == KF_CELL_SOLVER_FAILED)
    kf_cvodes_fail(c, ivp);
  memcpy(ivp->y, N_VGetArrayPointer(c->y), bytes);
  CVodeGetCurrentStep(c->memory, &ivp->step);
  return outcome;
}

static kf_cell_status find_sensitivity(void *state, kf_ivp *ivp,
                                       kf_sensitivity_request *request) {
  return kf_check_sundials_sensitivities(ivp->detail)
             ? kf_cvodes_sensitivity(state, ivp, request)
             : KF_CELL_SOLVER_FAILED;
}

static void advance(void *state, kf_queue *queue) {
  kf_advance_one_by_one(state, queue, kf_cvodes_integrate);
}

static kf_key_set keys(const kf_settings *settings) {
  (void)settings;
  return KF_KEY_BIT(LINEAR_SOLVER) | KF_KEY_BIT(MIN_STEP) | KF_GMRES_KEYS |
         KF_BDF_KEYS;
}

const kf_backend *kf_cvodes_backend(void) {
  static const kf_backend backend = {.keys = keys,
                                     .has_klu = true,
                                     .thread_safe = true,
                                     .create = kf_cvodes_create,
                                     .advance = advance,
                                     .destroy = kf_cvodes_destroy,
                                     .integrate = kf_cvodes_integrate,
                                     .last_counter = KF_LINEAR_ITERATIONS,
                                     .find_sensitivity = find_sensitivity};
  return &backend;
}
