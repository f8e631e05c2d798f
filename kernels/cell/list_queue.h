/* The queue of generated code, which runs without the library: a plain array of
 * cells. */
#pragma once

#include "kernels/cell/task.h"

/* Each array from `steps` on may be NULL, and has a value for each cell. */
typedef struct kf_queue {
  size_t count;
  kf_datum *states; /* one y after another */
  kf_scalar dt;
  kf_scalar *steps, *energies;
  int *outcomes, *remedies;

  /* NULL, or laid out as the states are, but with this stride. */
  const kf_scalar *forcing;
  size_t forcing_stride;

  size_t size; /* of y */
  size_t next, failures;
} kf_queue;

KF_INLINE kf_queue kf_queue_of(size_t count, kf_datum *states, kf_scalar dt,
                               kf_scalar *steps, int *outcomes) {
  const kf_queue queue = {count, states, dt, steps, NULL, outcomes,
                          NULL,  NULL,   1,  0,     0,    0};
  return queue;
}

KF_INLINE bool kf_queue_has_forcing(const kf_queue *queue) {
  return queue->forcing != NULL;
}

KF_INLINE bool kf_take_cell(kf_queue *queue, kf_cell_task *task) {
  if (queue->next == queue->count)
    return false;
  const size_t cell = queue->next++;
  const size_t first = cell * queue->size;
  kf_reset_task(task, cell, queue->dt);
  kf_copy_values(queue->states + first, task->given.y, (int)queue->size);
  task->has_forcing = kf_queue_has_forcing(queue);
  for (size_t i = 0; task->has_forcing && i < queue->size; i++)
    task->given.forcing[i] =
        queue->forcing[(first + i) * queue->forcing_stride];
  if (queue->steps)
    task->step = queue->steps[cell];
  task->has_energy = queue->energies != NULL;
  if (task->has_energy)
    task->energy = queue->energies[cell];
  return true;
}

KF_INLINE void kf_report_cell(kf_queue *queue, size_t cell, int outcome,
                              int remedies) {
  queue->failures += outcome != KF_DONE;
  if (queue->outcomes)
    queue->outcomes[cell] = outcome;
  if (queue->remedies)
    queue->remedies[cell] = remedies;
}

/* A cell that fails keeps its input. */
KF_KERNEL void kf_put_cell(kf_queue *queue, const kf_cell_task *task,
                           const kf_datum *y, int outcome) {
  kf_report_cell(queue, task->cell, outcome, task->remedies);
  if (outcome != KF_DONE)
    return;
  kf_copy_values(y, queue->states + task->cell * queue->size, (int)queue->size);
  if (queue->steps)
    queue->steps[task->cell] = task->step;
  if (queue->energies)
    queue->energies[task->cell] = task->final_energy;
}
