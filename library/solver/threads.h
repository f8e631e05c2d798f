/* Runs a solver's work on OpenMP's threads. */
#pragma once

typedef void kf_thread_work(void *data, int thread);

/* Each thread works in the default floating-point environment. New threads
 * inherit the caller's, and the host may use them later, so call this with the
 * host's own in place. */
void kf_work_on_threads(int threads, kf_thread_work *work, void *data);
