#include "cli/commands/validate/tasks.h"

#include "studies/cases/tasks.h"

#include <stdatomic.h>

typedef struct queue {
  const kf_tasks *tasks;
  kf_work_part part;
  atomic_int done;
} queue;

void kf_show_part(const kf_work_part *part, int done) {
  done += part->done_before;
  kf_show_progress(part->progress, (double)done / part->total, "%d of %d %s",
                   done, part->total, part->items);
}

static void work(void *data, int thread, size_t task) {
  queue *q = data;
  q->tasks->run(q->tasks->data, (int)task);
  const int done = 1 + atomic_fetch_add(&q->done, 1);
  if (thread == 0)
    kf_show_part(&q->part, done);
}

void kf_run_tasks(const kf_tasks *tasks, int threads, kf_work_part part) {
  queue q = {.tasks = tasks, .part = part};
  kf_share_tasks((size_t)tasks->count, threads, work, &q);
}
