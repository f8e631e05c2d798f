/* The cell pipeline on vector lanes. Built once per instruction set. */
#include "adapters/native/integrator.h"

#include "support/processor.h"

#include "kernels/lanes/lanes_vector.h"

#include "kernels/cell/pipeline.h"

_Static_assert((int)KF_TASKS <= KF_MOST_TASKS, "each task has a watcher");

void KF_NAMED_FOR_WIDTH(kf_advance_on_lanes_)(const kf_native *native,
                                              kf_queue *queue) {
  const kf_model *model = native->problem->model;
  const kf_call call =
      kf_call_on(model->tables, queue->context.base, native->work);
  queue->context.in_float = model->in_float;
  queue->context.float_block = native->float_block;
  kf_run_pipeline(&queue->context, queue, &call, model->vector,
                  (kf_stored *)native->pipeline_block);
}
