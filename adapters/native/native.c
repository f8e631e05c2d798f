#include "adapters/native/integrator.h"
#include "support/arena.h"
#include "support/floating_point.h"
#include "support/processor.h"

#include <math.h>

_Static_assert((int)KF_CELL_OK == KF_DONE &&
                   (int)KF_CELL_TOO_MANY_STEPS == KF_TOO_MANY_STEPS &&
                   (int)KF_CELL_STEP_TOO_SMALL == KF_NO_STEP_SUCCEEDS &&
                   (int)KF_CELL_NEWTON_FAILED == KF_NEWTON_FAILED &&
                   (int)KF_CELL_GMRES_FAILED == KF_GMRES_FAILED &&
                   (int)KF_CELL_FIXED_STEP_FAILED == KF_FIXED_STEP_FAILED &&
                   (int)KF_CELL_BELOW_MIN_STEP == KF_BELOW_MIN_STEP,
               "the kernels number outcomes as the public header does");

typedef struct state {
  kf_native native;
  kf_arena *arena;
} state;

typedef struct creation {
  const kf_problem *problem;
  state *created;
} creation;

static bool create_job(kf_arena *arena, void *data, kf_error *error) {
  creation *job = data;
  const kf_problem *problem = job->problem;
  const kf_model *model = problem->model;
  const int width = model ? model->vector->width : 1;
  if (!kf_processor_has_lanes(width))
    return kf_fail(error, KF_UNAVAILABLE,
                   "the model was compiled for %d lanes, which this processor "
                   "lacks; compile it here with -march=native",
                   width);
  state *s = KF_NEW(arena, state, 1);
  s->arena = arena;
  kf_settings settings = problem->config->native;
  settings.linear_solver = problem->dense ? KF_DENSE : settings.linear_solver;
  const bool automatic = kf_is_automatic(problem->config);
  kf_settings safer = settings;
  kf_settings history = settings;
  if (automatic) {
    /* Over a whole ignition at such a tolerance, rodas5p takes a third of the
     * steps of rodas4, and a fifth of those of exprb4. */
    const bool tight = settings.rtol <= 1e-7;
    /* A flow's cells take few steps, so gain only at a still tighter one. */
    settings.method = settings.rtol <= 1e-9 ? KF_RODAS5P : KF_EXPRB4;
    history.method = tight ? KF_RODAS5P : KF_EXPRB4;
    safer.method = tight ? KF_RODAS5P : KF_RODAS4;
    safer.rtol = fmin(safer.rtol, 1e-6);
  }
  const int size = problem->system.size;
  const size_t arrays = kf_native_array_size(&settings, size) * (size_t)width;
  const bool shortcuts = model && automatic;
  const int held = model ? KF_HELD_PER_LANE * width : 0;
  s->native = (kf_native){
      .problem = problem,
      .settings = settings,
      .history = history,
      .safer = safer,
      .shortcuts = shortcuts,
      .lone_arrays = KF_NEW(arena, double, arrays / (size_t)width),
      .arrays = KF_NEW(arena, double, model ? arrays : 0),
      .trial_arrays = KF_NEW(arena, double, shortcuts ? arrays : 0),
      .held = KF_NEW(arena, double, held * 2 * size),
      .work =
          model ? KF_NEW(arena, double, model->vector->work_size(model->tables))
                : NULL};
  job->created = s;
  return true;
}

static bool create(const kf_problem *problem, void **created, kf_error *error) {
  creation job = {problem, NULL};
  kf_arena *kept = NULL;
  const bool done = kf_arena_run(create_job, &job, &kept, error);
  *created = job.created;
  return done;
}

static void destroy(void *s) { kf_arena_free(((state *)s)->arena); }

static kf_cell_status integrate(void *s, kf_ivp *ivp) {
  return kf_integrate_history(&((state *)s)->native, ivp);
}

/* Even a lone cell takes vector lanes, so that its bits are the same as in a
 * batch. */
static void advance(void *s, kf_queue *queue, long long *counts) {
  const kf_native *native = &((state *)s)->native;
  kf_flush_underflows();
  switch (native->problem->model->vector->width) {
#ifdef __x86_64__
  case 8:
    kf_advance_on_lanes_8(native, queue, counts);
    break;
  case 4:
    kf_advance_on_lanes_4(native, queue, counts);
    break;
#endif
  case 2:
    kf_advance_on_lanes_2(native, queue, counts);
    break;
  default:
    kf_advance_on_lanes_1(native, queue, counts);
  }
}

const kf_backend *kf_native_backend(void) {
  static const kf_backend backend = {.create = create,
                                     .destroy = destroy,
                                     .integrate = integrate,
                                     .advance = advance,
                                     .last_counter = KF_JACOBIAN_EVALUATIONS};
  return &backend;
}
