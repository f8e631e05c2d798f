#include "adapters/sundials/integrator.h"

#include "adapters/sundials/cell_vector.h"
#include "adapters/sundials/linkage.h"
#include "library/solver/corners.h"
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
  kf_sundials *s = data;
  snprintf(s->message, sizeof s->message, "%s", message ? message : "");
}

static bool create_context(kf_sundials *s) {
  return !SUNContext_Create(SUN_COMM_NULL, &s->context) &&
         !SUNContext_ClearErrHandlers(s->context) &&
         !SUNContext_PushErrHandler(s->context, keep_message, s);
}

#else

void kf_keep_message(int code, const char *module, const char *function,
                     char *message, void *data) {
  (void)code, (void)module, (void)function;
  kf_sundials *s = data;
  snprintf(s->message, sizeof s->message, "%s", message);
}

static bool create_context(kf_sundials *s) {
  return !SUNContext_Create(NULL, &s->context);
}

#endif

int kf_sundials_source(sunrealtype t, N_Vector y, N_Vector dydt, void *data) {
  const kf_system *system = kf_system_at(data, t);
  return system->source(system->data, N_VGetArrayPointer(y),
                        N_VGetArrayPointer(dydt)) != 0;
}

static int weigh_errors(N_Vector state, N_Vector weights, void *data) {
  const kf_sundials *s = data;
  const double *y = N_VGetArrayPointer(state);
  double *weight = N_VGetArrayPointer(weights);
  const double rtol = s->problem->config->native.rtol;
  kf_fill_atols(&s->atols, y, weight);
  for (int i = 0; i < s->problem->system.size; i++)
    weight[i] = 1 / (rtol * fabs(y[i]) + weight[i]);
  return 0;
}

static int excess_over_threshold(sunrealtype t, N_Vector y, sunrealtype *excess,
                                 void *data) {
  (void)t;
  *excess = N_VGetArrayPointer(y)[0] - ((kf_sundials *)data)->threshold;
  return 0;
}

/* Undoes `configure`. */
static void release_solvers(kf_sundials *s) {
  s->package->free(&s->memory);
  SUNLinSolFree(s->linear_solver);
  SUNMatDestroy(s->matrix);
  free(s->J);
  free(s->preconditioner_J);
  free(s->sparsity.row_starts);
  free(s->sparsity.columns);
  s->linear_solver = NULL;
  s->matrix = NULL;
  s->J = s->preconditioner_J = NULL;
  s->sparsity = (kf_sparsity){0, NULL, NULL};
}

void kf_destroy_integrator(void *state) {
  kf_sundials *s = state;
  release_solvers(s);
  N_VDestroy(s->y);
  N_VDestroy(s->scratch);
  N_VDestroy(s->constraints);
  kf_reactor_free(s->second);
  if (s->context)
    SUNContext_Free(&s->context);
  free(s);
}

static N_Vector create_vector(const kf_sundials *s) {
  const kf_problem *problem = s->problem;
  const kf_cell_shape shape = {(size_t)kf_cells_in(problem),
                               (size_t)kf_cell_size_in(problem), NULL};
  return problem->block ? kf_make_cell_vector(shape, NULL, s->context)
                        : N_VNew_Serial(problem->system.size, s->context);
}

static bool create_vectors(kf_sundials *s) {
  s->y = create_vector(s);
  s->scratch = create_vector(s);
  s->constraints = create_vector(s);
  return s->y && s->scratch && s->constraints;
}

static bool configure(kf_sundials *s) {
  const kf_package *package = s->package;
  const kf_config *config = s->problem->config;
  N_VConst(0, s->y);
  /* SUNDIALS 7 would print its warning of tiny steps on standard output. */
  return package->start(s) && !package->set_user_data(s->memory, s) &&
         !package->set_tiny_step_warnings(s->memory, -1) &&
         (!kf_is_set(config, KF_KEY_MIN_STEP) ||
          !package->set_min_step(s->memory, config->native.min_step)) &&
         kf_attach_linear_solver(s) &&
         (!kf_needs_fresh_jacobians(s->problem) ||
          !package->set_steps_per_jacobian(s->memory, 1));
}

static bool fail_to_set_up(const kf_sundials *s, kf_error *error) {
  return kf_fail(error, KF_NO_MEMORY, "cannot set up %s: %s", s->package->name,
                 *s->message && errno != ENOMEM ? s->message : "out of memory");
}

static bool set_up(kf_sundials *s, kf_error *error) {
  if (!create_context(s) || !create_vectors(s))
    return fail_to_set_up(s, error);
  return kf_check_sundials_types(s->y, s->problem->system.size, error) &&
         (configure(s) || fail_to_set_up(s, error));
}

bool kf_create_integrator(const kf_package *package, const kf_problem *problem,
                          void **state, kf_error *error) {
#ifndef KF_WITH_KLU
  if (problem->config->native.linear_solver == KF_KLU)
    return kf_fail(
        error, KF_UNAVAILABLE,
        "this build's SUNDIALS has no KLU; use the sparse linear solver");
#endif
  if (!kf_check_sundials_version(error))
    return false;
  kf_sundials *s = calloc(1, sizeof *s);
  if (!s)
    return kf_out_of_memory(error);
  s->package = package;
  s->problem = problem;
  errno = 0;
  if (!set_up(s, error)) {
    kf_destroy_integrator(s);
    return false;
  }
  *state = s;
  return true;
}

/* A start that breaks a constraint is refused, so an unknown that starts below
 * zero, as a flow's undershoot does, is left free. */
static bool constrain(kf_sundials *s) {
  const double *y = N_VGetArrayPointer(s->y);
  double *not_negative = N_VGetArrayPointer(s->constraints);
  for (int i = 0; i < s->problem->system.size; i++)
    not_negative[i] = y[i] >= 0;
  return !s->package->set_constraints(
      s->memory, N_VMaxNorm(s->constraints) > 0 ? s->constraints : NULL);
}

/* 0 for no limit. */
static double longest_step(const kf_problem *problem, const kf_ivp *ivp) {
  const double chosen = problem->config->longest_step;
  const double limit = kf_longest_step_in(problem, ivp);
  return chosen == 0 && isfinite(limit) ? limit : chosen;
}

static bool restart(kf_sundials *s, const kf_ivp *ivp) {
  const kf_package *package = s->package;
  const kf_config *config = s->problem->config;
  s->threshold = ivp->threshold;
  kf_start_atols(&s->atols, s->problem, ivp, config->native.linear_solver,
                 N_VGetArrayPointer(s->scratch));
  const double first_step =
      config->native.step > 0 ? config->native.step : fmin(ivp->step, ivp->end);
  *s->message = '\0';
  errno = 0;
  return !package->set_first_step(s->memory, first_step) &&
         package->restart(s, 0) && (!config->non_negative || constrain(s)) &&
         !package->set_weights(s->memory, weigh_errors) &&
         !package->set_max_step(s->memory, longest_step(s->problem, ivp)) &&
         !package->set_roots(s->memory, ivp->watching, excess_over_threshold);
}

static bool report_step(kf_sundials *s, kf_ivp *ivp, int *sample) {
  if (!ivp->observe)
    return true;
  if (!ivp->samples)
    ivp->observe(ivp->data, ivp->reached, N_VGetArrayPointer(s->y));
  for (; *sample <= ivp->samples; ++*sample) {
    const double t = kf_sample_time(ivp, *sample);
    if (t > ivp->reached || kf_problem_is_interrupted(s->problem))
      break;
    const bool inside = t < ivp->reached;
    if (inside && s->package->interpolate(s->memory, t, 0, s->scratch))
      return false;
    ivp->observe(ivp->data, t, N_VGetArrayPointer(inside ? s->scratch : s->y));
  }
  return true;
}

/* Takes one step, and notes any crossing of the threshold in it. */
static bool take_step(kf_sundials *s, kf_ivp *ivp, double stop) {
  double t = 0;
  kf_step_result result = KF_STOPPED;
  while ((result = s->package->step(s, stop, &t)) == KF_AT_ROOT) {
    ivp->crossing = t;
    ivp->watching = false;
    /* It would fail if T stayed at the threshold for its next probe. */
    if (s->package->set_roots(s->memory, 0, NULL))
      return false;
  }
  if (result == KF_STEPPED)
    ivp->reached = t;
  return result == KF_STEPPED;
}

/* The steps before a corner say nothing of those after it. */
static bool turn_corner(kf_sundials *s, kf_ivp *ivp) {
  const kf_package *package = s->package;
  const double fixed = s->problem->config->native.step;
  double next = 0;
  package->get_next_step(s->memory, &next);
  package->add_counts(s->memory, ivp->counts);
  if (package->set_first_step(
          s->memory, fixed > 0 ? fixed : package->share_after_corner * next) ||
      !package->restart(s, ivp->reached))
    return false;
  if (s->turn_corner)
    return s->turn_corner(ivp->listener);
  kf_turn_corner(ivp);
  return true;
}

static kf_cell_status step_to_end(kf_sundials *s, kf_ivp *ivp) {
  const bool stops_at_samples = !s->package->interpolate && ivp->observe;
  /* Each sample before the last costs a step that the problem did not need. */
  const long long most_steps =
      s->problem->config->native.max_steps +
      (stops_at_samples && ivp->samples ? ivp->samples - 1 : 0);
  int sample = 1;
  for (long long steps = 0; ivp->reached < ivp->end; steps++) {
    const double stop = kf_next_stop(
        ivp, stops_at_samples ? kf_sample_time(ivp, sample) : ivp->end);
    if (steps >= most_steps)
      return KF_CELL_TOO_MANY_STEPS;
    if (s->package->set_stop_time(s->memory, stop) ||
        !take_step(s, ivp, stop) || !report_step(s, ivp, &sample))
      return KF_CELL_SOLVER_FAILED;
    if (kf_step_ends_ivp(s->problem, ivp, N_VGetArrayPointer(s->y)))
      break;
    if (!kf_is_at_corner(ivp))
      continue;
    steps = 0; /* each piece of a history may take the most steps */
    if (!turn_corner(s, ivp))
      return KF_CELL_SOLVER_FAILED;
  }
  return KF_CELL_OK;
}

/* The flags do not tell a KLU that lacks memory from a singular matrix. */
kf_cell_status kf_fail_integrator(const kf_sundials *s, kf_ivp *ivp) {
  const bool starved = errno == ENOMEM || !*s->message;
  kf_report(ivp->detail, starved ? KF_NO_MEMORY : KF_SOLVE_FAILED,
            (kf_place){NULL, 0}, s->package->name, "%s",
            starved ? "out of memory" : s->message);
  return KF_CELL_SOLVER_FAILED;
}

/* A package may have abandoned its memory, when it could not allocate more. */
static bool revive(kf_sundials *s) {
  release_solvers(s);
  if (configure(s))
    return true;
  release_solvers(s);
  errno = ENOMEM;
  return false;
}

kf_cell_status kf_run_integrator(void *state, kf_ivp *ivp) {
  kf_sundials *s = state;
  const size_t bytes = (size_t)s->problem->system.size * sizeof *ivp->y;
  if (!s->memory && !revive(s))
    return kf_fail_integrator(s, ivp);
  memcpy(N_VGetArrayPointer(s->y), ivp->y, bytes);
  const kf_cell_status outcome =
      restart(s, ivp) ? step_to_end(s, ivp) : KF_CELL_SOLVER_FAILED;
  if (outcome == KF_CELL_SOLVER_FAILED)
    kf_fail_integrator(s, ivp);
  memcpy(ivp->y, N_VGetArrayPointer(s->y), bytes);
  if (s->memory) {
    s->package->add_counts(s->memory, ivp->counts);
    s->package->get_next_step(s->memory, &ivp->step);
  }
  return outcome;
}
