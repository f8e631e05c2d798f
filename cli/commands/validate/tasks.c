#include "cli/commands/validate/tasks.h"

#include <pthread.h>
#include <stdatomic.h>

enum { MOST_THREADS = 1024 };

typedef struct queue {
  const kf_tasks *tasks;
  atomic_int next, done;
} queue;

void kf_show_part(const kf_work_part *part, int done) {
  done += part->done_before;
  kf_show_progress(part->progress, (double)done / part->total, "%d of %d %s",
                   done, part->total, part->items);
}

static void work(queue *q, const kf_work_part *part) {
  const kf_tasks *tasks = q->tasks;
  for (int task = 0; (task = atomic_fetch_add(&q->next, 1)) < tasks->count;) {
    tasks->run(tasks->data, task);
    const int done = 1 + atomic_fetch_add(&q->done, 1);
    if (part)
      kf_show_part(part, done);
  }
}

static void *work_silently(void *q) {
  work(q, NULL);
  return NULL;
}

/* If a thread cannot be started, the others do its share. */
void kf_run_tasks(const kf_tasks *tasks, int threads, kf_work_part part) {
  queue q = {.tasks = tasks};
  pthread_t others[MOST_THREADS];
  int started = 0;
  while (started < MOST_THREADS && started + 1 < threads &&
         started + 1 < tasks->count &&
         pthread_create(&others[started], NULL, work_silently, &q) == 0)
    started++;
  work(&q, &part);
  while (started)
    pthread_join(others[--started], NULL);
}
