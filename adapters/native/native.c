#include "adapters/native/integrator.h"
#include "adapters/native/stage_terms.h"
#include "generator/load/load.h"
#include "support/arena.h"
#include "support/floating_point.h"
#include "support/processor.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/cell/pipeline_size.h"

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
  if (model && model->mixture->has_order_below_one &&
      problem->config->native.method == KF_RADAU7)
    return kf_refuse(error, kf_place_of_key(problem->config, KF_KEY_TYPE), "%s",
                     KF_RADAU_STALLS);
  state *s = KF_NEW(arena, state, 1);
  s->arena = arena;
  kf_settings settings = problem->config->native;
  settings.linear_solver = problem->dense ? KF_DENSE : settings.linear_solver;
  const int size = problem->system.size;
  s->native = (kf_native){
      problem, settings,
      .history_arrays = KF_NEW(arena, double,
                               kf_stepper_size(&settings, size) + (size_t)size),
      .stage_inputs = KF_NEW(arena, double, KF_NODES *(size + 1))};
  if (model) {
    s->native.pipeline_block =
        KF_NEW(arena, double, kf_pipeline_size(&settings, size, width));
    s->native.work =
        KF_NEW(arena, double, model->vector->work_size(model->tables));
    const kf_float_model *in_float = &model->in_float;
    if (kf_allows_float(in_float, &settings))
      s->native.float_block = KF_NEW(
          arena, double, in_float->operations->block_size(in_float->tables));
    s->native.stage_lanes = kf_four_lanes_of(model);
  }
#ifdef KF_HOLDS_AVX
  if (s->native.stage_lanes)
    s->native.stage_terms = KF_NEW(arena, double, kf_stage_terms_size(size));
#endif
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
  const kf_native *native = &((state *)s)->native;
  if (native->problem->model)
    kf_flush_underflows();
#ifdef KF_HOLDS_AVX
  if (native->stage_lanes)
    return kf_integrate_history_4(native, ivp);
#endif
  return kf_integrate_history_2(native, ivp);
}

/* Even a lone cell takes vector lanes, so that its bits are the same as in a
 * batch. */
static void advance(void *s, kf_queue *queue) {
  const kf_native *native = &((state *)s)->native;
  kf_flush_underflows();
  switch (native->problem->model->vector->width) {
#ifdef KF_HOLDS_AVX
  case 8:
    kf_advance_on_lanes_8(native, queue);
    break;
  case 4:
    kf_advance_on_lanes_4(native, queue);
    break;
#endif
  case 2:
    kf_advance_on_lanes_2(native, queue);
    break;
  default:
    kf_advance_on_lanes_1(native, queue);
  }
}

static kf_key_set keys_of_method(int code) {
  const int family = kf_method_of(code == KF_AUTO ? KF_RODAS4 : code).family;
  const bool implicit = family != KF_EXPLICIT && family != KF_ABSENT;
  return (family == KF_SDIRK || family == KF_COLLOCATION ? KF_NEWTON_KEYS : 0) |
         (implicit ? KF_KEY_BIT(LINEAR_SOLVER) | KF_GMRES_KEYS : 0) |
         (code == KF_YASS ? KF_KEY_BIT(MAX_CHANGE) | KF_HALVING_KEYS : 0);
}

static kf_key_set keys(const kf_settings *s) {
  return KF_KEY_BIT(STEP) | keys_of_method(s->method) |
         (s->method == KF_YASS ? keys_of_method(s->fallback) : 0);
}

const kf_backend *kf_native_backend(void) {
  static const kf_backend backend = {.keys = keys,
                                     .thread_safe = true,
                                     .conserves = true,
                                     .create = create,
                                     .destroy = destroy,
                                     .integrate = integrate,
                                     .advance = advance,
                                     .last_counter = KF_JACOBIAN_EVALUATIONS};
  return &backend;
}
