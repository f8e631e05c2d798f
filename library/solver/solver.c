/* Making, counting and freeing solvers. */
#include "library/solver/solver.h"

#include "library/model/model.h"
#include "library/solver/default_callbacks.h"
#include "library/solver/solver_types.h"

#include <stdlib.h>

typedef struct creation {
  const kf_model *model;
  kf_reactor_kind kind;
  kf_system system; /* a user's own, if there is no model */
  const kf_config *config;
  kf_solver *solver;
} creation;

static void free_reactor(void *reactor) { kf_reactor_free(reactor); }

static void free_config(void *config) { kf_config_free(config); }

static bool create_worker(const creation *job, const kf_solver *solver,
                          kf_worker **created, kf_error *error) {
  kf_arena *arena = solver->arena;
  kf_worker *worker = KF_NEW(arena, kf_worker, 1);
  const kf_system *system = &job->system;
  if (job->model) {
    if (kf_reactor_create(job->model, job->kind, &worker->reactor, error))
      return false;
    kf_arena_defer(arena, free_reactor, worker->reactor);
    system = kf_reactor_system(worker->reactor);
  }
  worker->problem = (kf_problem){.config = solver->config,
                                 .model = job->model,
                                 .reactor = worker->reactor,
                                 .form = kf_form_of(job->kind)};
  kf_complete_system(arena, system, &worker->problem);
  worker->start = KF_NEW(arena, double, system->size);
  worker->y = KF_NEW(arena, double, system->size);
  worker->held = KF_NEW(arena, double, system->size);
  if (job->model)
    worker->validation = kf_new_validation(arena, job->model);
  worker->backend = solver->backend;
  worker->forcing = KF_NEW(arena, double, system->size);
  if (!solver->backend->create(&worker->problem, &worker->state, error))
    return false;
  kf_arena_defer(arena, solver->backend->destroy, worker->state);
  *created = worker;
  return true;
}

static bool check_against_problem(const creation *job, const kf_config *config,
                                  kf_error *error) {
  if (job->model && config->native.atol >= 1)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_ATOL),
                     "atol is a mole fraction, so must be below 1, but is %g",
                     config->native.atol);
  if (!job->model && !job->system.factor &&
      kf_is_set(config, KF_KEY_LINEAR_SOLVER) &&
      config->native.linear_solver == KF_SPARSE)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_LINEAR_SOLVER),
                     "the sparse linear solver needs a system with its own "
                     "factor and solve");
  return true;
}

/* One ignition of a large fuel can take 100,000 steps at a tight rtol, or by
 * an implicit method of order 1 or 2. */
static void choose_max_steps(kf_config *config) {
  const int method = config->native.method;
  const bool low_order = method == KF_YASS || method == KF_BACKWARD_EULER ||
                         method == KF_ROS2 || method == KF_SDIRK2;
  if (!kf_is_set(config, KF_KEY_MAX_STEPS) &&
      (low_order || config->native.rtol < 1e-9))
    config->native.max_steps *= 10;
}

static bool create_job(kf_arena *arena, void *data, kf_error *error) {
  creation *job = data;
  kf_solver *solver = KF_NEW(arena, kf_solver, 1);
  solver->arena = arena;
  if (!kf_copy_config(job->config, &solver->config, error))
    return false;
  kf_arena_defer(arena, free_config, solver->config);
  choose_max_steps(solver->config);
  if (!check_against_problem(job, solver->config, error) ||
      !kf_find_backend(arena, solver->config, &solver->backend, error))
    return false;
  solver->workers = KF_NEW(arena, kf_worker *, solver->config->threads);
  for (int i = 0; i < solver->config->threads; i++)
    if (!create_worker(job, solver, &solver->workers[i], error))
      return false;
  job->solver = solver;
  return true;
}

static bool create(creation *job, kf_error *error) {
  kf_arena *kept = NULL;
  return kf_arena_run(create_job, job, &kept, error);
}

kf_status kf_solver_create(const kf_model *model, kf_reactor_kind kind,
                           const kf_config *config, kf_solver **solver,
                           kf_error *error) {
  creation job = {.model = model, .kind = kind, .config = config};
  kf_error failure;
  const bool done = kf_check_model(model, &failure) && create(&job, &failure);
  *solver = job.solver;
  return kf_conclude(done, &failure, error);
}

static bool check_system(const kf_system *system, kf_error *error) {
  if (system->size < 1 || !system->source)
    return kf_fail(error, KF_BAD_INPUT, "a system needs a size and a source");
  return !system->factor == !system->solve ||
         kf_fail(error, KF_BAD_INPUT,
                 "a system needs both factor and solve, or neither");
}

kf_status kf_solver_create_for_system(const kf_system *system,
                                      const kf_config *config,
                                      kf_solver **solver, kf_error *error) {
  creation job = {.config = config};
  kf_error failure;
  const bool done = kf_copy_sized(&job.system, sizeof job.system, system,
                                  "kf_system", &failure) &&
                    check_system(&job.system, &failure) &&
                    create(&job, &failure);
  *solver = job.solver;
  return kf_conclude(done, &failure, error);
}

void kf_solver_free(kf_solver *solver) {
  if (!solver)
    return;
  free(solver->order);
  kf_arena_free(solver->arena);
}

long long kf_solver_count(const kf_solver *solver, kf_counter counter) {
  long long total = 0;
  if ((unsigned)counter > solver->backend->last_counter &&
      counter != KF_EXTRAPOLATED_CELLS)
    return -1;
  for (int i = 0; i < solver->config->threads; i++)
    total += solver->workers[i]->counts[counter];
  return total;
}
