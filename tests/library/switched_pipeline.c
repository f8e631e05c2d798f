static int switched_off;
#define KF_RULE(name) (switched_off != KF_RULE_##name)

/* Sweeps and interrupts need the library's own queue. */
#define KF_LACKS_INTERRUPTS 1
#define KF_LACKS_SWEEPS 1

#include "switched_pipeline.h"

#include "assertions.h"
#include "library/model/model.h"
#include "support/floating_point.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/cell/list_queue.h"
#include "kernels/reactor/base.h"

#include "kernels/cell/pipeline.h"

#include <stdlib.h>

static switched_pipeline *running;

static void counted_source(void *call, const void *y, void *dydt) {
  running->work += 1;
  running->model->one_lane->source(call, y, dydt);
}

static void counted_linearise(void *call, const void *y, void *dydt) {
  running->work += 1 + 8;
  running->model->one_lane->linearise(call, y, dydt);
}

switched_pipeline pipeline_without(int rule, const kf_model *model,
                                   double rtol) {
  switched_pipeline p = {model, KF_CONSTANT_VOLUME, kf_default_settings(), rule,
                         0,     KF_FINAL_STATE};
  p.settings.rtol = rtol;
  p.settings.atol = 1e-6 * rtol;
  return p;
}

static void empty_queue(const switched_pipeline *p, kf_queue *queue) {
  const kf_model *model = p->model;
  const size_t for_model = model->one_lane->work_size(model->tables);
  const size_t for_context = kf_context_size(model->mixture);
  const size_t for_pipeline =
      kf_pipeline_size(&p->settings, (int)queue->size, KF_WIDTH);
  double *block = calloc(for_model + for_context + for_pipeline, sizeof *block);
  assert_non_null(block);
  kf_operations counted = *model->one_lane;
  counted.source = counted_source;
  counted.linearise = counted_linearise;
  const kf_base base = kf_base_of((int)p->kind);
  const kf_call call = kf_call_on(model->tables, base, block);
  kf_cell_context context =
      kf_context_for(kf_gas_of(model), base, &p->settings, block + for_model);
  context.goal = p->goal;
  kf_run_pipeline(&context, queue, &call, &counted,
                  block + for_model + for_context);
  free(block);
}

int advance_cell(switched_pipeline *p, double *y, double dt, double *step,
                 const double *forcing) {
  int outcome = KF_BAD_SETTINGS;
  kf_queue queue = kf_queue_of(1, y, dt, step, &outcome);
  queue.forcing = forcing;
  queue.size = (size_t)p->model->species_count + 1;
  running = p;
  switched_off = p->without;
  const kf_environment host = kf_hold_environment();
  kf_flush_underflows();
  empty_queue(p, &queue);
  kf_restore_environment(host);
  return outcome;
}
