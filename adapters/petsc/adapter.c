/* PETSc's TS behind the solver API, with options of its own. */
#include "adapters/petsc/stepping.h"

#include "adapters/petsc/bvp.h"
#include "adapters/petsc/options.h"
#include "adapters/petsc/process.h"
#include "library/reactor/system_time.h"

#include <stdlib.h>

/* A user's system may use PETSc too, so it sees the host's options. */

static int counted_source(void *data, const double *y, double *dydt) {
  const kf_petsc *p = data;
  const kf_system *system = &p->problem->system;
  p->ivp->counts[KF_RHS_EVALUATIONS]++;
  (void)PetscOptionsPop();
  const int failure = system->source(system->data, y, dydt);
  (void)PetscOptionsPush(p->options);
  return failure;
}

static int jacobian(void *data, const double *y, double *J) {
  const kf_petsc *p = data;
  const kf_system *system = &p->problem->system;
  (void)PetscOptionsPop();
  const int failure = system->jacobian(system->data, y, J);
  (void)PetscOptionsPush(p->options);
  return failure;
}

static void set_time(void *data, double t) {
  kf_tell_time(&((kf_petsc *)data)->problem->system, t);
}

static PetscErrorCode build_and_check(kf_petsc *p) {
  PetscCall(kf_petsc_build(p));
  if (p->problem->form.has_feed)
    PetscCall(kf_petsc_build_newton(p));
  return p->problem->block ? 0 : kf_petsc_refuse_unused_options(p);
}

static PetscErrorCode set_up(kf_petsc *p, bool started) {
  PetscCall(kf_petsc_read_options(p, started));
  PetscCall(PetscOptionsPush(p->options));
  const PetscErrorCode failure = build_and_check(p);
  PetscCall(PetscOptionsPop());
  return failure;
}

static void destroy(void *state) {
  kf_petsc *p = state;
  if (kf_petsc_is_running()) {
    kf_petsc_demolish(p);
    (void)PetscOptionsDestroy(&p->options);
  }
  kf_reactor_free(p->ts_spare);
  kf_reactor_free(p->snes_spare);
  free(p);
}

static bool create_spare(const kf_problem *problem, bool needed,
                         kf_reactor **spare, kf_error *error) {
  return !needed || kf_reactor_create(problem->model, problem->form.kind, spare,
                                      error) == KF_OK;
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
                           .jacobian = jacobian,
                           .set_time = set_time};
  if (!create_spare(problem, problem->reactor, &p->ts_spare, error) ||
      !create_spare(problem, problem->form.has_feed, &p->snes_spare, error) ||
      !kf_petsc_catch_errors(&p->caught, error)) {
    destroy(p);
    return false;
  }
  const bool done = !set_up(p, started) && !*p->caught.message;
  (void)PetscPopErrorHandler();
  if (!done) {
    kf_petsc_report(&p->caught, KF_BAD_INPUT,
                    kf_place_of_key(problem->config, KF_KEY_PETSC_OPTIONS),
                    error);
    destroy(p);
    return false;
  }
  *state = p;
  return true;
}

/* PETSc hands private options down only as far as a PC. Factors, inner solvers
 * and matrix-free differences read the default database, so the solver's own
 * replace that until end_ivp. */
static bool begin_ivp(kf_petsc *p, kf_ivp *ivp) {
  p->ivp = ivp;
  if (!kf_petsc_is_running())
    return kf_fail(ivp->detail, KF_UNAVAILABLE, "PETSc has been finalised");
  if (!kf_petsc_catch_errors(&p->caught, ivp->detail))
    return false;
  (void)PetscOptionsPush(p->options);
  return true;
}

static void end_ivp(void) {
  (void)PetscOptionsPop();
  (void)PetscPopErrorHandler();
}

static kf_cell_status integrate(void *state, kf_ivp *ivp) {
  kf_petsc *p = state;
  const bool watched = ivp->watching;
  kf_cell_status outcome = KF_CELL_SOLVER_FAILED;
  if (!begin_ivp(p, ivp))
    return outcome;
  if (p->ts || !kf_petsc_build(p))
    (void)kf_petsc_integrate(p, &outcome);
  if (outcome == KF_CELL_SOLVER_FAILED)
    kf_petsc_report(&p->caught, KF_SOLVE_FAILED, (kf_place){NULL, 0},
                    ivp->detail);
  /* A TS that has failed fails again, and an event cannot be taken off one. */
  if (outcome != KF_CELL_OK || watched)
    kf_petsc_demolish(p);
  end_ivp();
  return outcome;
}

static bool settle(void *state, kf_ivp *ivp, double shift, double *growth) {
  kf_petsc *p = state;
  bool converged = false;
  if (!begin_ivp(p, ivp))
    return false;
  if ((!p->ts && kf_petsc_build(p)) || kf_petsc_settle(p, &converged) ||
      (converged && kf_petsc_find_growth(p, shift, growth))) {
    kf_petsc_report(&p->caught, KF_SOLVE_FAILED, (kf_place){NULL, 0},
                    ivp->detail);
    kf_petsc_demolish(p);
    converged = false;
  }
  end_ivp();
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

static kf_cell_status integrate_in_turn(void *state, kf_ivp *ivp) {
  kf_petsc_take_turn();
  const kf_cell_status outcome = integrate(state, ivp);
  kf_petsc_end_turn();
  return outcome;
}

static bool settle_in_turn(void *state, kf_ivp *ivp, double shift,
                           double *growth) {
  kf_petsc_take_turn();
  const bool converged = settle(state, ivp, shift, growth);
  kf_petsc_end_turn();
  return converged;
}

static kf_key_set keys(const kf_settings *settings) {
  (void)settings;
  return KF_KEY_BIT(STEP) | KF_KEY_BIT(LINEAR_SOLVER) | KF_GMRES_KEYS |
         KF_KEY_BIT(PETSC_OPTIONS) | KF_KEY_BIT(JOIN_CELLS);
}

const kf_backend *kf_petsc_backend(void) {
  static const kf_backend backend = {.keys = keys,
                                     .has_klu = true,
                                     .create = create_in_turn,
                                     .destroy = destroy_in_turn,
                                     .integrate = integrate_in_turn,
                                     .last_counter = KF_JACOBIAN_EVALUATIONS,
                                     .settle = settle_in_turn,
                                     .bvp = &kf_petsc_bvp_methods};
  return &backend;
}
