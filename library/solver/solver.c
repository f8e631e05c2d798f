/* Making, counting and freeing solvers. */
#include "library/solver/solver.h"

#include "library/block/host_cells.h"
#include "library/reactor/reactor.h"
#include "library/solver/joined_cells.h"
#include "library/solver/solver_types.h"

#include <stdlib.h>

typedef struct creation {
  const kf_model *model;
  kf_reactor_kind kind;
  kf_system system; /* a user's own, if there is no model */
  const kf_config *config;
  kf_interruption *interruption;
  kf_solver *solver;
} creation;

static void free_config(void *config) { kf_config_free(config); }

static bool create_worker(const creation *job, const kf_solver *solver,
                          int thread, kf_error *error) {
  kf_worker *worker = solver->workers[thread] =
      KF_NEW(solver->arena, kf_worker, 1);
  worker->backend = solver->backend;
  worker->problem = (kf_problem){.config = solver->config,
                                 .model = job->model,
                                 .form = kf_form_of(job->kind),
                                 .interruption = job->interruption,
                                 .thread = thread};
  return kf_start_worker(solver->arena, worker, &job->system, error) &&
         kf_start_joining(solver->arena, worker, error);
}

static bool check_against_problem(const creation *job, const kf_config *config,
                                  kf_error *error) {
  if (job->model && config->native.atol >= 1)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_ATOL),
                     "atol is a mole fraction, so must be below 1, but is %g",
                     config->native.atol);
  if (!job->model && config->device == KF_ON_GPU)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_DEVICE),
                     "a GPU cannot call your own system; it needs a model");
  if (!job->model && !job->system.factor &&
      kf_is_set(config, KF_KEY_LINEAR_SOLVER) &&
      config->native.linear_solver == KF_SPARSE)
    return kf_refuse(error, kf_place_of_key(config, KF_KEY_LINEAR_SOLVER),
                     "the sparse linear solver needs a system with its own "
                     "factor and solve");
  return true;
}

static double *invert_molar_masses(kf_arena *arena, const kf_model *model) {
  double *per_kg = KF_NEW(arena, double, model->species_count);
  for (int i = 0; i < model->species_count; i++)
    per_kg[i] = 1 / model->molar_masses[i];
  return per_kg;
}

static bool open_device(const creation *job, kf_solver *solver,
                        kf_error *error) {
  if (!kf_find_device(solver->arena, solver->config, &solver->device, error) ||
      !solver->device->create(job->model, solver->config, &solver->device_state,
                              error))
    return false;
  kf_arena_defer(solver->arena, solver->device->destroy, solver->device_state);
  return true;
}

static bool create_job(kf_arena *arena, void *data, kf_error *error) {
  creation *job = data;
  kf_solver *solver = KF_NEW(arena, kf_solver, 1);
  solver->arena = arena;
  if (!kf_copy_config(job->config, &solver->config, error))
    return false;
  kf_arena_defer(arena, free_config, solver->config);
  kf_settings *settings = &solver->config->native;
  if (!kf_is_set(solver->config, KF_KEY_MAX_STEPS))
    settings->max_steps = kf_default_max_steps(settings);
  /* Only the native methods test every species, so can afford a looser atol. */
  if (!kf_is_set(solver->config, KF_KEY_ATOL) &&
      settings->method != KF_NO_METHOD && (job->model || job->system.is_gas))
    settings->atol = kf_default_atol(settings->rtol);
  if (!check_against_problem(job, solver->config, error) ||
      !kf_find_backend(arena, solver->config, &solver->backend, error))
    return false;
  job->interruption = KF_NEW(arena, kf_interruption, 1);
  solver->workers = KF_NEW(arena, kf_worker *, solver->config->threads);
  for (int i = 0; i < solver->config->threads; i++)
    if (!create_worker(job, solver, i, error))
      return false;
  if (solver->config->device == KF_ON_GPU && !open_device(job, solver, error))
    return false;
  if (job->model)
    solver->per_kg = invert_molar_masses(arena, job->model);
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

bool kf_describe_batch(const kf_solver *solver, const kf_cells *cells,
                       double dt, kf_batch *batch, kf_error *error) {
  if (!solver || !solver->workers[0]->problem.model)
    return kf_fail(error, KF_BAD_INPUT, "cells need a solver for a model");
  const kf_problem *problem = &solver->workers[0]->problem;
  if (kf_reactor_is_open(problem->reactor))
    return kf_fail(error, KF_BAD_INPUT,
                   "cells are closed, so cannot be stirred reactors");
  *batch = (kf_batch){.model = problem->model, .form = problem->form, .dt = dt};
  return kf_describe_cells(cells, problem->model->species_count, dt,
                           &batch->cells, error);
}

void kf_solver_set_interrupt(kf_solver *solver, int (*interrupt)(void *data),
                             void *data) {
  if (!solver)
    return;
  kf_interruption *interruption = kf_interruption_of(solver);
  interruption->ask = interrupt;
  interruption->data = data;
}

kf_status kf_conclude_solve(const kf_solver *solver, bool done,
                            const kf_error *failure, kf_error *error) {
  if (!solver || !kf_was_interrupted(kf_interruption_of(solver)))
    return kf_conclude(done, failure, error);
  kf_error stop;
  kf_clear_interruption(kf_interruption_of(solver));
  return kf_conclude(kf_fail_as_interrupted(&stop), &stop, error);
}

void kf_solver_free(kf_solver *solver) {
  if (!solver)
    return;
  free(solver->order);
  free(solver->lanes);
  kf_arena_free(solver->arena);
}

const kf_model *kf_solver_model(const kf_solver *solver) {
  return solver ? solver->workers[0]->problem.model : NULL;
}

const char *kf_solver_device(const kf_solver *solver) {
  return solver && solver->device
             ? solver->device->describe(solver->device_state)
             : "CPU";
}

int kf_solver_size(const kf_solver *solver) {
  return solver ? kf_cell_size_in(&solver->workers[0]->problem) : 0;
}

long long kf_solver_count(const kf_solver *solver, kf_counter counter) {
  if ((unsigned)counter >= KF_COUNTERS ||
      (counter > solver->backend->last_counter &&
       counter < KF_EXTRAPOLATED_CELLS))
    return -1;
  long long total =
      solver->device ? solver->device->count(solver->device_state, counter) : 0;
  for (int i = 0; i < solver->config->threads; i++)
    total += solver->workers[i]->counts[counter];
  return total;
}
