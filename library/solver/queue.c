#include "library/solver/queue.h"

static bool claim_cell(kf_queue *queue, size_t *cell) {
  kf_shared_queue *shared = queue->shared;
  if (queue->next == queue->end) {
    queue->next = atomic_fetch_add_explicit(&shared->claimed, shared->chunk,
                                            memory_order_relaxed);
    queue->end = queue->next + shared->chunk;
  }
  if (queue->next >= shared->count)
    return false;
  *cell = shared->order ? shared->order[queue->next] : queue->next;
  queue->next++;
  return true;
}

bool kf_take_cell(kf_queue *queue, kf_cell_task *task) {
  const kf_batch *batch = &queue->shared->batch;
  if (kf_queue_is_interrupted(queue))
    return false;
  for (size_t cell = 0; claim_cell(queue, &cell);)
    if (!batch->cells.mask || batch->cells.mask[cell]) {
      kf_load_cell(batch, cell, task);
      return true;
    }
  return false;
}

void kf_count_cell(const kf_cell_context *context, const kf_cell_task *task,
                   const double *y, int outcome, long long *counts) {
  const kf_mixture *mixture = context->gas.mixture;
  counts[KF_EXTRAPOLATED_CELLS] +=
      outcome == KF_DONE &&
      (kf_is_far_extrapolated(mixture, task->given.y[0]) ||
       kf_is_far_extrapolated(mixture, y[0]));
  if (!task->remedies)
    return;
  counts[KF_RETRIED_CELLS] += (task->remedies & KF_RETRIED) != 0;
  counts[KF_CLIPPED_CELLS] += (task->remedies & KF_CLIPPED) != 0;
  counts[KF_RESTORED_CELLS] += (task->remedies & KF_ATOMS_RESTORED) != 0;
}

static void count_work(const kf_cell_task *task, long long *counts) {
  counts[KF_STEPS] += task->steps;
  counts[KF_REJECTED_STEPS] += task->attempts - task->steps;
  counts[KF_RHS_EVALUATIONS] += (long long)task->sources;
  counts[KF_JACOBIAN_EVALUATIONS] += (long long)task->jacobians;
}

void kf_note_failure(kf_queue *queue, size_t cell, kf_cell_status status) {
  if (!queue->failures++ || cell < queue->first_failure) {
    queue->first_failure = cell;
    queue->first_status = status;
  }
}

void kf_put_cell(kf_queue *queue, const kf_cell_task *task, double *y,
                 int outcome) {
  const kf_cells *cells = &queue->shared->batch.cells;
  count_work(task, queue->counts);
  kf_count_cell(&queue->context, task, y, outcome, queue->counts);
  if (cells->status)
    cells->status[task->cell] = outcome;
  if (cells->remedies)
    cells->remedies[task->cell] = task->remedies;
  /* A call that only recovers T says nothing of what the next step will cost.
   */
  if (cells->cost && task->dt != 0)
    cells->cost[task->cell] = kf_cost_of(task);
  if (outcome != KF_DONE)
    kf_note_failure(queue, task->cell, (kf_cell_status)outcome);
  queue->shared->sink(queue, task, y, (kf_cell_status)outcome);
}

void kf_start_following(kf_queue *queue, const kf_cell_task *task) {
  kf_start_watching(&queue->watchers[task->slot], queue->shared->criterion,
                    task->tried.y);
}

bool kf_follow_step(kf_queue *queue, const kf_cell_task *task, double t,
                    const double *y, int stride) {
  return kf_watch_step(&queue->watchers[task->slot], t, y, stride);
}
