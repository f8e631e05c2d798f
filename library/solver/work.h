/* One thread's work on a batch of cells. */
#pragma once

#include "library/solver/worker.h"

/* Empties the shared queue, beside any other threads. */
void kf_work_on_queue(kf_worker *worker, int thread, kf_shared_queue *shared);
