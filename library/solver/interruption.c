#include "library/solver/interruption.h"

#include <sched.h>
#include <time.h>

/* Sleeping would lengthen a short call, so at first the thread only yields. */
void kf_poll_while_busy(kf_interruption *interruption, const atomic_int *busy) {
  enum { MOST_YIELDS = 2000 };
  const struct timespec pause = {.tv_nsec = 100000};
  if (!interruption->ask)
    return;
  for (long long turn = 0;
       atomic_load(busy) && !kf_poll_interruption(interruption, 0); turn++)
    if (turn < MOST_YIELDS)
      sched_yield();
    else
      nanosleep(&pause, NULL);
}
