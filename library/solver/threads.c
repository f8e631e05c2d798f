#include "library/solver/threads.h"

#include "support/floating_point.h"

#include <fenv.h>

#ifdef _OPENMP
#include <omp.h>
#include <pthread.h>

/* GNU's OpenMP keeps its threads between calls, and in a forked child would
 * wait for them forever. So they end before each fork, and both processes start
 * new ones when they next need them. */
static void end_idle_threads(void) {
  omp_pause_resource(omp_pause_soft, omp_get_initial_device());
}

static void watch_for_forks(void) {
  pthread_atfork(end_idle_threads, NULL, NULL);
}
#endif

static void work_in_default_environment(kf_thread_work *work, void *data,
                                        int thread) {
  const kf_environment host = kf_hold_environment();
  work(data, thread);
  kf_restore_environment(host);
}

void kf_work_on_threads(int threads, kf_thread_work *work, void *data) {
  /* libgomp allocates even for one thread, and exits if that fails. */
  if (threads == 1) {
    work_in_default_environment(work, data, 0);
    return;
  }
  fenv_t host; /* LLVM's runtime raises flags of its own as it starts. */
  fegetenv(&host);
#ifdef _OPENMP
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, watch_for_forks);
#pragma omp parallel for num_threads(threads) schedule(static, 1)
#endif
  for (int i = 0; i < threads; i++)
    work_in_default_environment(work, data, i);
  fesetenv(&host);
}
