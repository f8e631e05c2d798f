/* A stepper on vector lanes, and the cells that pass through it. */
#pragma once

#include "adapters/native/integrator.h"

#include "kernels/lanes/lanes_vector.h"
#include "kernels/reactor/link_by_pointer.h"
#include "library/solver/queue.h"

#include "kernels/integrators/step_control.h"

typedef struct engine {
  kf_stepper stepper;
  kf_call call;
  kf_stored *forcing; /* NULL if the batch has none */
} engine;

/* Engines share the model's workspace, which holds nothing between attempts. */
static inline void start_engine(engine *e, const kf_native *native,
                                const kf_queue *queue, double *block) {
  const kf_problem *problem = native->problem;
  kf_stored *arrays = (kf_stored *)block;
  e->forcing = kf_batch_has_forcing(&queue->supply->batch) ? arrays : NULL;
  e->call = (kf_call){problem->model->tables, problem->form.base, native->work,
                      e->forcing, .trace = &e->stepper.atol};
  kf_start_stepper(&e->stepper, &native->settings,
                   (kf_link){problem->model->vector, &e->call},
                   problem->system.size, arrays + problem->system.size);
  e->stepper.forcing = e->forcing;
}

static inline void put_in_lane(engine *e, const kf_cell_task *c, int lane) {
  kf_stored *y = e->stepper.y;
  const int size = e->stepper.size;
  for (int i = 0; i < size; i++)
    KF_LANE(y[i], lane) = c->start[i];
  for (int i = 0; e->forcing && i < size; i++)
    KF_LANE(e->forcing[i], lane) = c->forcing[i];
}
