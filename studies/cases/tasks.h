/* Independent tasks, shared among threads. */
#pragma once

#include <stddef.h>

/* Thread 0 is the caller's own. */
typedef void kf_task_work(void *data, int thread, size_t task);

/* If a thread cannot be started, the others do its share. */
void kf_share_tasks(size_t count, int threads, kf_task_work *work, void *data);
