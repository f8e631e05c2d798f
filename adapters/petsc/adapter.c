/* PETSc's TS behind the solver API, with options of its own. */
#include "adapters/petsc/stepping.h"

#include "adapters/core/model.h"
#include "adapters/petsc/process.h"
#include "support/names.h"
#include "support/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static PetscErrorCode keep_message(MPI_Comm comm, int line,
                                   const char *function, const char *file,
                                   PetscErrorCode code, PetscErrorType type,
                                   const char *message, void *data) {
  (void)comm, (void)line, (void)file;
  kf_petsc *p = data;
  /* PETSc 3.18 gives a line number as the code of a failed allocation. */
  const bool starved = code == PETSC_ERR_MEM || errno == ENOMEM;
  if (type == PETSC_ERROR_INITIAL && !*p->message) {
    snprintf(p->message, sizeof p->message, "%s", message ? message : function);
    p->starved = starved;
  }
  return code;
}

/* If this fails, there is no handler to pop. */
static bool catch_errors(kf_petsc *p, kf_error *error) {
  *p->message = '\0';
  p->starved = false;
  errno = 0;
  return !PetscPushErrorHandler(keep_message, p) || kf_out_of_memory(error);
}

static void report(const kf_petsc *p, kf_status status, kf_place place,
                   kf_error *error) {
  if (p->starved)
    (void)kf_out_of_memory(error);
  else
    kf_report(error, status, place, "PETSc", "%s", p->message);
}

static int counted_source(void *data, const double *y, double *dydt) {
  const kf_petsc *p = data;
  const kf_system *system = &p->problem->system;
  p->trip->counts[KF_RHS_EVALUATIONS]++;
  return system->source(system->data, y, dydt);
}

static int jacobian(void *data, const double *y, double *J) {
  const kf_system *system = &((kf_petsc *)data)->problem->system;
  return system->jacobian(system->data, y, J);
}

/* PETSc reads these only during a solve, so they cannot be checked before. */
static bool is_read_late(const char *name) {
  const bool ours = kf_starts_with(name, "ts_") ||
                    kf_starts_with(name, "snes_") ||
                    kf_starts_with(name, "ksp_") || kf_starts_with(name, "pc_");
  return kf_starts_with(name, "mat_") ||
         (ours && (strstr(name, "_view") || strstr(name, "_test_") ||
                   strstr(name, "_converged_reason")));
}

static PetscErrorCode refuse_unused_options(kf_petsc *p) {
  PetscInt count = 0;
  char **names = NULL;
  char **values = NULL;
  PetscCall(PetscOptionsLeftGet(p->options, &count, &names, &values));
  for (PetscInt i = 0; i < count && !*p->message; i++)
    if (!is_read_late(names[i]))
      snprintf(p->message, sizeof p->message,
               "nothing uses the option -%s; check its spelling and the "
               "-ts_type, and put global options in PETSC_OPTIONS",
               names[i]);
  return PetscOptionsLeftRestore(p->options, &count, &names, &values);
}

static PetscErrorCode refuse_clock_options(kf_petsc *p) {
  static const char *const names[] = {"-ts_max_time", "-ts_init_time",
                                      "-ts_exact_final_time"};
  for (int i = 0; i < KF_COUNT(names); i++) {
    PetscBool given = PETSC_FALSE;
    PetscCall(PetscOptionsHasName(p->options, NULL, names[i], &given));
    PetscCheck(!given, PETSC_COMM_SELF, PETSC_ERR_SUP,
               "%s has no place here: the run or the cell sets the times",
               names[i]);
  }
  return 0;
}

/* The log is global, so only the solver that starts PETSc may ask for it. */
static PetscErrorCode start_log(kf_petsc *p, bool started) {
  char viewer[PETSC_MAX_PATH_LEN] = "";
  PetscBool given = PETSC_FALSE;
  PetscCall(PetscOptionsGetString(p->options, NULL, "-log_view", viewer,
                                  sizeof viewer, &given));
  if (!given)
    return 0;
  PetscCheck(
      started, PETSC_COMM_SELF, PETSC_ERR_ORDER,
      "PETSc is running already, so give -log_view to whatever started it");
  PetscCall(PetscOptionsSetValue(NULL, "-log_view", *viewer ? viewer : NULL));
  return PetscLogDefaultBegin();
}

static PetscErrorCode set_up(kf_petsc *p, bool started) {
  const char *options = kf_petsc_options(p->problem->config);
  PetscCheck(!*options || *options == '-', PETSC_COMM_SELF, PETSC_ERR_ARG_WRONG,
             "options open with a dash, as in -ts_type bdf");
  PetscCall(PetscOptionsCreate(&p->options));
  PetscCall(PetscOptionsInsertString(p->options, options));
  PetscCall(refuse_clock_options(p));
  PetscCall(start_log(p, started));
  PetscCall(kf_petsc_build(p));
  if (kf_is_stirred(p->problem->kind))
    PetscCall(kf_petsc_build_newton(p));
  return refuse_unused_options(p);
}

static void destroy(void *state) {
  kf_petsc *p = state;
  if (kf_petsc_is_running()) {
    kf_petsc_demolish(p);
    (void)PetscOptionsDestroy(&p->options);
  }
  free(p);
}

static bool create(const kf_problem *problem, void **state, kf_error *error) {
  bool started = false;
  if (!kf_petsc_start(&started, error))
    return false;
  kf_petsc *p = calloc(1, sizeof *p);
  if (!p)
    return kf_out_of_memory(error);
  p->problem = problem;
  p->counted = (kf_system){.size = problem->system.size,
                           .data = p,
                           .source = counted_source,
                           .jacobian = jacobian};
  if (!catch_errors(p, error)) {
    free(p);
    return false;
  }
  const bool done = !set_up(p, started) && !*p->message;
  (void)PetscPopErrorHandler();
  if (!done) {
    report(p, KF_BAD_INPUT,
           kf_place_of_key(problem->config, KF_KEY_PETSC_OPTIONS), error);
    destroy(p);
    return false;
  }
  *state = p;
  return true;
}

static bool is_still_running(const kf_trip *trip) {
  return kf_petsc_is_running() ||
         kf_fail(trip->detail, KF_UNAVAILABLE, "PETSc has been finalised");
}

static kf_cell_status integrate(void *state, kf_trip *trip) {
  kf_petsc *p = state;
  const bool watched = trip->watching;
  kf_cell_status outcome = KF_CELL_SOLVER_FAILED;
  p->trip = trip;
  if (!is_still_running(trip) || !catch_errors(p, trip->detail))
    return outcome;
  if (p->ts || !kf_petsc_build(p))
    (void)kf_petsc_march(p, &outcome);
  if (outcome == KF_CELL_SOLVER_FAILED)
    report(p, KF_SOLVE_FAILED, (kf_place){NULL, 0}, trip->detail);
  /* A TS that has failed fails again, and an event cannot be taken off one. */
  if (outcome != KF_CELL_OK || watched)
    kf_petsc_demolish(p);
  (void)PetscPopErrorHandler();
  return outcome;
}

static bool settle(void *state, kf_trip *trip, double shift, double *growth) {
  kf_petsc *p = state;
  bool converged = false;
  p->trip = trip;
  if (!is_still_running(trip) || !catch_errors(p, trip->detail))
    return false;
  if ((!p->ts && kf_petsc_build(p)) || kf_petsc_settle(p, &converged) ||
      (converged && kf_petsc_find_growth(p, shift, growth))) {
    report(p, KF_SOLVE_FAILED, (kf_place){NULL, 0}, trip->detail);
    kf_petsc_demolish(p);
    converged = false;
  }
  (void)PetscPopErrorHandler();
  return converged;
}

static bool create_in_turn(const kf_problem *problem, void **state,
                           kf_error *error) {
  kf_petsc_take_turn();
  const bool done = create(problem, state, error);
  kf_petsc_end_turn();
  return done;
}

static void destroy_in_turn(void *state) {
  kf_petsc_take_turn();
  destroy(state);
  kf_petsc_end_turn();
}

static kf_cell_status integrate_in_turn(void *state, kf_trip *trip) {
  kf_petsc_take_turn();
  const kf_cell_status outcome = integrate(state, trip);
  kf_petsc_end_turn();
  return outcome;
}

static bool settle_in_turn(void *state, kf_trip *trip, double shift,
                           double *growth) {
  kf_petsc_take_turn();
  const bool converged = settle(state, trip, shift, growth);
  kf_petsc_end_turn();
  return converged;
}

const kf_adapter *kf_petsc_adapter(void) {
  static const kf_adapter adapter = {.create = create_in_turn,
                                     .destroy = destroy_in_turn,
                                     .integrate = integrate_in_turn,
                                     .last_counter = KF_JACOBIAN_EVALUATIONS,
                                     .settle = settle_in_turn};
  return &adapter;
}
