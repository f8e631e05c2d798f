#include "adapters/python/signals.h"

#include <fenv.h>
#include <time.h>

/* Taking the GIL costs 5 ms if another thread is running Python. */
static const double seconds_between_checks = 0.1;

/* This is read for every cell, and is several times cheaper than kf_now. */
static double coarse_time(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The solver may be flushing underflows to zero, which Python does not expect.
 */
static int handler_raises(kfpy_signals *signals) {
  fenv_t solvers;
  fegetenv(&solvers);
  fesetenv(FE_DFL_ENV);
  const int gil = signals->take_gil();
  const int raised = signals->run_handlers() != 0;
  if (raised)
    signals->fetch_exception(&signals->type, &signals->value,
                             &signals->traceback);
  signals->release_gil(gil);
  fesetenv(&solvers);
  return raised;
}

int kfpy_is_interrupted(void *data) {
  kfpy_signals *signals = data;
  if (!signals->on_main_thread || coarse_time() < signals->due)
    return 0;
  const int raised = signals->due > 0 && handler_raises(signals);
  signals->due = coarse_time() + seconds_between_checks;
  return raised;
}

void kfpy_watch_signals(kf_solver *solver, kfpy_signals *signals) {
  kf_solver_set_interrupt(solver, kfpy_is_interrupted, signals);
}
