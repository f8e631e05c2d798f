/* The public call for a stirred reactor's steady states. */
#include "library/model/model.h"
#include "studies/stirred/path.h"
#include "studies/stirred/sensitivity.h"
#include "support/floating_point.h"
#include "support/names.h"

#include <stdlib.h>

static int longest_first(const void *a, const void *b) {
  const double left = **(const double *const *)a;
  const double right = **(const double *const *)b;
  return (left < right) - (left > right);
}

static bool start_adjoint(kf_arena *arena, const kf_path *p,
                          kf_steady_adjoint *adjoint) {
  const kf_problem *problem = &p->worker->problem;
  const kf_names names = kf_species_names_in(problem->model);
  int species = 0;
  if (!p->steady->sensitive_species)
    return true;
  if (!p->steady->sensitivities)
    return kf_fail(p->error, KF_BAD_INPUT,
                   "sensitivity needs an array to fill");
  if (!kf_choose(names, p->steady->sensitive_species, "species",
                 (kf_place){NULL, 0}, &species, p->error))
    return false;
  *adjoint = kf_make_steady_adjoint(arena, problem->reactor, species);
  return true;
}

static bool report_state(const kf_path *p, const kf_steady_adjoint *adjoint,
                         size_t index) {
  const kf_steady *steady = p->steady;
  const kf_model *model = p->worker->problem.model;
  const kf_path_point *found = p->oscillates ? &p->left : &p->here;
  p->worker->counts[KF_EXTRAPOLATED_CELLS] +=
      kf_model_extrapolates(model, found->y[0]);
  if (adjoint->reactor &&
      !(kf_feed_path(p, found->tau) &&
        kf_find_steady_sensitivities(
            adjoint, found->y,
            steady->sensitivities + index * (size_t)model->reaction_count)))
    return kf_fail(
        p->error, KF_SOLVE_FAILED,
        "at a residence time of %g s, the sensitivities are not finite",
        found->tau);
  if (steady->observe)
    steady->observe(steady->data, index, found->y, !p->oscillates);
  return true;
}

static void free_solver(void *solver) { kf_solver_free(solver); }

/* The native method is many times as fast as a TS, so it takes the time steps
 * unless the config says how they are to be taken. */
static bool choose_stepper(kf_arena *arena, kf_path *p) {
  static const kf_key keys[] = {KF_KEY_PETSC_OPTIONS, KF_KEY_STEP,
                                KF_KEY_MAX_STEPS, KF_KEY_LINEAR_SOLVER};
  const kf_problem *problem = &p->worker->problem;
  kf_solver *native = NULL;
  p->stepper = p->worker;
  for (int i = 0; i < KF_COUNT(keys); i++)
    if (kf_is_set(problem->config, keys[i]))
      return true;
  if (kf_solver_create(problem->model, problem->form.kind, NULL, &native,
                       p->error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_solver, native);
  p->stepper = native->workers[0];
  p->stepper->problem.interruption = problem->interruption;
  return true;
}

static bool trace_job(kf_arena *arena, void *data, kf_error *error) {
  kf_path *p = data;
  const kf_steady *steady = p->steady;
  const double **order = KF_NEW(arena, const double *, steady->count);
  p->here.y = KF_NEW(arena, double, p->size);
  p->left.y = KF_NEW(arena, double, p->size);
  p->trial = KF_NEW(arena, double, p->size);
  p->error = error;
  kf_steady_adjoint adjoint = {.reactor = NULL};
  for (size_t i = 0; i < steady->count; i++) {
    order[i] = &steady->residence_times[i];
    if (!kf_feed_path(p, *order[i]))
      return false;
  }
  qsort(order, steady->count, sizeof *order, longest_first);
  if (!choose_stepper(arena, p) || !start_adjoint(arena, p, &adjoint) ||
      (!steady->from_feed && !kf_light(p, *order[0])))
    return false;
  for (size_t i = 0; i < steady->count; i++)
    if (!(steady->from_feed ? kf_settle_from_feed : kf_descend)(p, *order[i]) ||
        !report_state(p, &adjoint,
                      (size_t)(order[i] - steady->residence_times)))
      return false;
  if (steady->blow_out)
    *steady->blow_out = steady->from_feed ? KF_NO_BLOW_OUT : p->blow_out;
  return true;
}

static bool trace(kf_solver *solver, const kf_steady *steady, kf_error *error) {
  kf_worker *worker = solver ? solver->workers[0] : NULL;
  if (!worker || !worker->problem.form.has_feed)
    return kf_fail(error, KF_BAD_INPUT,
                   "steady states need a solver for a stirred reactor");
  if (!solver->backend->settle)
    return kf_refuse(
        error, kf_place_of_key(solver->config, KF_KEY_TYPE),
        "steady states need the solver type petsc, for its Newton's method");
  if (steady->count < 1 || !steady->residence_times)
    return kf_fail(error, KF_BAD_INPUT, "there are no residence times");
  kf_path p = {solver, worker, .steady = steady,
               .size = (size_t)worker->problem.system.size};
  return kf_arena_run(trace_job, &p, NULL, error);
}

kf_status kf_solver_steady(kf_solver *solver, const kf_steady *steady,
                           kf_error *error) {
  kf_error failure;
  kf_steady ours;
  const kf_environment host = kf_hold_environment();
  const bool done =
      kf_copy_sized(&ours, sizeof ours, steady, "kf_steady", &failure) &&
      trace(solver, &ours, &failure);
  kf_restore_environment(host);
  return kf_conclude_solve(solver, done, &failure, error);
}
