#include "studies/cases/tasks.h"

#include <pthread.h>
#include <stdatomic.h>

enum { MOST_THREADS = 1024 };

typedef struct queue {
  size_t count;
  kf_task_work *work;
  void *data;
  atomic_size_t next;
  atomic_int joined; /* threads, besides the caller's */
} queue;

static void take_tasks(queue *q, int thread) {
  for (size_t task = 0; (task = atomic_fetch_add(&q->next, 1)) < q->count;)
    q->work(q->data, thread, task);
}

static void *join_in(void *data) {
  queue *q = data;
  take_tasks(q, 1 + atomic_fetch_add(&q->joined, 1));
  return NULL;
}

void kf_share_tasks(size_t count, int threads, kf_task_work *work, void *data) {
  queue q = {.count = count, .work = work, .data = data};
  pthread_t others[MOST_THREADS];
  int started = 0;
  while (started < MOST_THREADS && started + 1 < threads &&
         (size_t)started + 1 < count &&
         pthread_create(&others[started], NULL, join_in, &q) == 0)
    started++;
  take_tasks(&q, 0);
  while (started)
    pthread_join(others[--started], NULL);
}
