/* One thread's work on a batch of cells. */
#pragma once

#include "library/solver/worker.h"

/* Empties the shared queue, beside any other threads. */
void kf_work_on_queue(kf_worker *worker, int thread, kf_shared_queue *shared);

/* The first of its steps: readies the worker's own view of the queue. */
void kf_join_queue(kf_worker *worker, int thread, kf_shared_queue *shared);

/* The settings for the cells of the queue that the worker has joined. */
kf_settings kf_settings_for_queue(const kf_worker *worker);
