/* The public calls. */
#include "library/solver/solver_types.h"
#include "studies/flame/adjoint.h"
#include "studies/flame/burner.h"
#include "studies/flame/conditions.h"
#include "studies/flame/counterflow.h"
#include "studies/flame/free_flame.h"
#include "studies/flame/gas.h"
#include "studies/flame/measures.h"
#include "studies/flame/newton.h"

#include <math.h>

#define DEFAULT_TOLERANCE 0.01

/* A flame that burns, with the arena that holds its arrays. */
typedef struct solved_flame {
  kf_arena *arena;
  kf_flame_task task;
  kf_flame_answer answer;
  kf_flame_profile profile;
} solved_flame;

struct kf_flame {
  kf_arena *arena;
  const kf_model *model;
  kf_flame_tools tools;
  solved_flame last;
  bool is_current; /* the last flame to burn was the last to be asked for */
};

const char *kf_flame_outcome_name(kf_flame_outcome outcome) {
  static const char *const names[] = {"ok", "no-flame", "autoignition",
                                      "blow-off", "failed"};
  return (unsigned)outcome < KF_COUNT(names) ? names[outcome] : "unknown";
}

typedef struct creation {
  const kf_model *model;
  const kf_mechanism *mechanism;
  const kf_flame_settings *settings;
  kf_flame *flame;
} creation;

static bool read_settings(const kf_flame_settings *given, kf_flame_settings *s,
                          kf_error *error) {
  if (given && !kf_copy_sized(s, sizeof *s, given, "kf_flame_settings", error))
    return false;
  if (s->tolerance == 0)
    s->tolerance = DEFAULT_TOLERANCE;
  if ((unsigned)s->type > KF_COUNTERFLOW_FLAME)
    return kf_fail(error, KF_BAD_INPUT, "there is no flame type %d", s->type);
  return (s->tolerance >= 1e-5 && s->tolerance <= 0.1) ||
         kf_fail(error, KF_BAD_INPUT,
                 "the tolerance must lie between 1e-5 and 0.1, but is %g",
                 s->tolerance);
}

static void free_tools(void *data) {
  const kf_flame_tools *tools = data;
  if (tools->backend)
    tools->methods->destroy(tools->backend);
  kf_solver_free(tools->solver);
  kf_reactor_free(tools->reactor);
  kf_equilibrium_free(tools->equilibrium);
}

static void free_config(void *config) { kf_config_free(config); }

/* The reactor only gives a first guess and a test for autoignition, so its
 * tolerance is loose. */
static bool create_solvers(kf_arena *arena, const kf_model *model,
                           kf_flame_tools *tools, kf_error *error) {
  const char *options = tools->settings.petsc_options;
  const kf_backend *backend = NULL;
  kf_config *config = NULL;
  if (kf_config_create(&config, error))
    return false;
  kf_arena_defer(arena, free_config, config);
  if (kf_config_set(config, "rtol", "1e-3", error) ||
      kf_solver_create(model, KF_CONSTANT_PRESSURE, config, &tools->solver,
                       error) ||
      kf_config_set(config, "type", "petsc", error) ||
      !kf_find_backend(arena, config, &backend, error))
    return false;
  tools->methods = backend->bvp;
  return tools->methods->create(options ? options : "", &tools->backend, error);
}

static bool create(kf_arena *arena, void *data, kf_error *error) {
  creation *c = data;
  c->flame = KF_NEW(arena, kf_flame, 1);
  c->flame->model = c->model;
  kf_flame_tools *tools = &c->flame->tools;
  kf_arena_defer(arena, free_tools, tools);
  return kf_check_model(c->model, error) &&
         read_settings(c->settings, &tools->settings, error) &&
         !kf_reactor_create(c->model, KF_ISOTHERMAL, &tools->reactor, error) &&
         !kf_reactor_transport(tools->reactor, 0, NULL, NULL, error) &&
         !kf_equilibrium_create(c->model, c->mechanism, &tools->equilibrium,
                                error) &&
         create_solvers(arena, c->model, tools, error);
}

kf_status kf_flame_create(const kf_model *model, const kf_mechanism *mechanism,
                          const kf_flame_settings *settings, kf_flame **flame,
                          kf_error *error) {
  creation c = {model, mechanism, settings, NULL};
  kf_arena *arena = NULL;
  kf_error failure;
  const bool done = (flame || kf_fail(&failure, KF_BAD_INPUT,
                                      "the place for the flame is NULL")) &&
                    kf_arena_run(create, &c, &arena, &failure);
  if (done)
    c.flame->arena = arena;
  if (flame)
    *flame = done ? c.flame : NULL;
  return kf_conclude(done, &failure, error);
}

void kf_flame_free(kf_flame *flame) {
  if (!flame)
    return;
  kf_arena_free(flame->last.arena);
  kf_arena_free(flame->arena);
}

typedef kf_flame_outcome solver(kf_flame_task *task,
                                const kf_flame_state *neighbour,
                                kf_flame_answer *answer);

typedef struct request {
  kf_flame *flame;
  solver *solve;
  kf_flame_conditions conditions;
  solved_flame found;
} request;

static void start_task(const request *r, kf_flame_task *task) {
  const kf_flame_conditions *c = &r->conditions;
  const kf_model *model = r->flame->model;
  const kf_flame_settings *s = &r->flame->tools.settings;
  const kf_gas_link gas = kf_gas_of(model);
  const bool is_counterflow = s->type == KF_COUNTERFLOW_FLAME;
  task->tools = &r->flame->tools;
  task->width = c->width;
  kf_flame_problem problem = {
      .model = model,
      .type = s->type,
      .multicomponent = s->multicomponent,
      .soret = s->soret,
      .species = model->species_count,
      .size = model->species_count +
              (is_counterflow ? KF_FLOW_UNKNOWNS : KF_MASS_FLUX + 1),
      .P = kf_pressure_in(&gas, c->inlet)};
  kf_set_inlet(task->arena, model, c->inlet, c->velocity, &problem.left);
  if (is_counterflow)
    kf_set_inlet(task->arena, model, c->oxidizer, c->oxidizer_velocity,
                 &problem.right);
  task->problem = problem;
  task->burnt = kf_new_gas(task);
  task->problem.extra_enthalpies = kf_new_gas(task);
  task->importance_factor = 1;
}

/* Fills in whatever has not been extrapolated from the grids. */
static void describe(solved_flame *f) {
  kf_flame_task *task = &f->task;
  const kf_flame_state *fine = &f->answer.fine;
  kf_flame_result *result = &f->answer.result;
  kf_find_profile(task, fine, &f->profile);
  if (isnan(result->peak_temperature)) {
    result->peak_temperature = kf_peak_temperature(task, fine);
    result->heat_release = kf_total_heat_release(task, fine);
  }
  if (task->problem.type == KF_COUNTERFLOW_FLAME) {
    result->max_strain_rate = kf_max_strain_rate(task, &f->profile);
  } else {
    result->burnt_temperature = kf_T_at(task, fine, fine->points - 1);
    result->thickness = kf_thickness_of(task, fine);
  }
}

static kf_flame_result empty_result(kf_flame_outcome outcome) {
  const double none = (double)NAN;
  return (kf_flame_result){sizeof(kf_flame_result),
                           outcome,
                           .error = none,
                           .speed = none,
                           .burnt_temperature = none,
                           .thickness = none,
                           .peak_temperature = none,
                           .heat_release = none,
                           .strain_rate = none,
                           .max_strain_rate = none};
}

/* A flame of a very different gas is a worse start than none. The limit is a
 * factor of about 2.7 in P, 1.6 in T, or 2 in one species. */
static const kf_flame_state *neighbour_for(const request *r,
                                           const kf_flame_problem *now) {
  const solved_flame *last = &r->flame->last;
  if (!last->arena || r->conditions.from_scratch)
    return NULL;
  const kf_flame_problem *then = &last->task.problem;
  const double trace_Y = 1e-3;
  double distance =
      fabs(log(now->P / then->P)) + 2 * fabs(log(now->left.T / then->left.T));
  for (int k = 0; k < now->species; k++)
    distance += 3 * fabs(now->left.u[k] - then->left.u[k]) /
                (now->left.u[k] + then->left.u[k] + trace_Y);
  return distance < 1.0 ? &last->answer.coarse : NULL;
}

static bool solve_request(kf_arena *arena, void *data, kf_error *error) {
  request *r = data;
  kf_flame_task *task = &r->found.task;
  kf_flame_result *result = &r->found.answer.result;
  task->arena = arena;
  task->error = error;
  start_task(r, task);
  *result = empty_result(KF_FLAME_NOT_CONVERGED);
  result->outcome =
      r->solve(task, neighbour_for(r, &task->problem), &r->found.answer);
  if (task->stopped)
    return false;
  if (result->outcome == KF_FLAME_BURNS)
    describe(&r->found);
  return result->outcome != KF_FLAME_NOT_CONVERGED ||
         kf_fail(error, KF_SOLVE_FAILED,
                 "the flame did not converge to a tolerance of %g",
                 task->tools->settings.tolerance);
}

/* Keeps a flame that burns, and otherwise only says what became of it. */
static void keep(kf_flame *flame, const solved_flame *found,
                 kf_flame_result *result) {
  const kf_flame_result *given = &found->answer.result;
  flame->is_current = given->outcome == KF_FLAME_BURNS;
  *result = flame->is_current ? *given : empty_result(given->outcome);
  if (given->outcome == KF_FLAME_BLOWS_OFF)
    result->speed = given->speed;
  kf_arena_free(flame->is_current ? flame->last.arena : found->arena);
  if (flame->is_current)
    flame->last = *found;
}

static bool solve_with(solver *solve, kf_flame *flame,
                       const kf_flame_conditions *conditions,
                       kf_flame_result *result, kf_error *error) {
  request r = {flame, solve, .found.arena = NULL};
  kf_flame_result given;
  if (!kf_copy_sized(&given, sizeof given, result, "kf_flame_result", error))
    return false;
  *result = empty_result(KF_FLAME_NOT_CONVERGED);
  flame->is_current = false;
  const bool done =
      kf_copy_sized(&r.conditions, sizeof r.conditions, conditions,
                    "kf_flame_conditions", error) &&
      kf_check_flame_conditions(flame->model, flame->tools.settings.type,
                                &r.conditions, error) &&
      kf_arena_run(solve_request, &r, &r.found.arena, error);
  kf_release_system(&r.found.task);
  if (done)
    keep(flame, &r.found, result);
  return done;
}

static bool check_flame(const kf_flame *flame, kf_error *error) {
  return flame || kf_fail(error, KF_BAD_INPUT, "the flame is NULL");
}

kf_status kf_flame_solve(kf_flame *flame, const kf_flame_conditions *conditions,
                         kf_flame_result *result, kf_error *error) {
  static solver *const by_type[] = {kf_solve_free_flame, kf_solve_burner_flame,
                                    kf_solve_counterflow};
  kf_error failure;
  const bool done = check_flame(flame, &failure) &&
                    solve_with(by_type[flame->tools.settings.type], flame,
                               conditions, result, &failure);
  return kf_conclude(done, &failure, error);
}

kf_status kf_flame_extinction(kf_flame *flame,
                              const kf_flame_conditions *conditions,
                              kf_flame_result *result, kf_error *error) {
  kf_error failure;
  const bool done =
      check_flame(flame, &failure) &&
      (flame->tools.settings.type == KF_COUNTERFLOW_FLAME ||
       kf_fail(&failure, KF_BAD_INPUT,
               "only a counterflow has a strain rate at extinction")) &&
      solve_with(kf_solve_extinction, flame, conditions, result, &failure);
  return kf_conclude(done, &failure, error);
}

static bool check_burning(const kf_flame *flame, kf_error *error) {
  return check_flame(flame, error) &&
         (flame->is_current ||
          kf_fail(
              error, KF_BAD_INPUT,
              "the last call to solve a flame did not find one that burns"));
}

kf_status kf_flame_get_profile(const kf_flame *flame, kf_flame_profile *profile,
                               kf_error *error) {
  kf_error failure;
  kf_flame_profile given;
  const bool done = check_burning(flame, &failure) &&
                    kf_copy_sized(&given, sizeof given, profile,
                                  "kf_flame_profile", &failure);
  if (done) {
    *profile = flame->last.profile;
    profile->struct_size = sizeof *profile;
  }
  return kf_conclude(done, &failure, error);
}

typedef struct sensitivity_request {
  kf_flame_task task;
  const kf_flame_state *state;
  double *sensitivities;
} sensitivity_request;

static bool find_sensitivities(kf_arena *arena, void *data, kf_error *error) {
  sensitivity_request *r = data;
  r->task.arena = arena;
  r->task.error = error;
  return kf_find_flame_sensitivities(&r->task, r->state, r->sensitivities);
}

kf_status kf_flame_sensitivity(kf_flame *flame, double *sensitivities,
                               kf_error *error) {
  kf_error failure;
  bool done = check_burning(flame, &failure) &&
              (flame->tools.settings.type == KF_FREE_FLAME ||
               kf_fail(&failure, KF_BAD_INPUT,
                       "sensitivities are those of a free flame's speed")) &&
              (sensitivities || kf_fail(&failure, KF_BAD_INPUT,
                                        "the array of sensitivities is NULL"));
  if (done) {
    sensitivity_request r = {flame->last.task, &flame->last.answer.fine,
                             sensitivities};
    done = kf_arena_run(find_sensitivities, &r, NULL, &failure);
    kf_release_system(&r.task);
  }
  return kf_conclude(done, &failure, error);
}
