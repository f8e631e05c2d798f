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

void kf_note_failure(kf_queue *queue, size_t cell, kf_cell_status status) {
  if (!queue->failures++ || cell < queue->first_failure) {
    queue->first_failure = cell;
    queue->first_status = status;
  }
}

void kf_put_cell(kf_queue *queue, const kf_cell_task *task, double *y,
                 int outcome) {
  kf_count_work(task, queue->counts);
  kf_count_cell(&queue->context, task, y, outcome, queue->counts);
  kf_write_outcome(&queue->shared->batch.cells, task, outcome);
  if (outcome != KF_DONE)
    kf_note_failure(queue, task->cell, (kf_cell_status)outcome);
  queue->shared->sink(queue, task, y, (kf_cell_status)outcome);
}

void kf_start_following(kf_queue *queue, const kf_cell_task *task) {
  kf_start_search(&queue->searches[task->slot], queue->shared->criterion, NULL,
                  task->tried.y, false);
}

bool kf_follow_step(kf_queue *queue, const kf_cell_task *task, double t,
                    const double *y, int stride) {
  return kf_search_step(&queue->searches[task->slot], t, y, stride);
}
