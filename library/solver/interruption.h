/* The host's request to stop a call early. Only the calling thread may ask the
 * host, so it passes the answer on to the solver's other threads. */
#pragma once

#include "support/error.h"

#include <stdatomic.h>

typedef struct kf_interruption {
  int (*ask)(void *data); /* NULL if the host never interrupts */
  void *data;
  atomic_bool requested; /* stays set until the public call ends */
} kf_interruption;

/* Does not ask the host. */
static inline bool kf_was_interrupted(const kf_interruption *interruption) {
  return atomic_load_explicit(&interruption->requested, memory_order_relaxed);
}

static inline void kf_clear_interruption(kf_interruption *interruption) {
  atomic_store_explicit(&interruption->requested, false, memory_order_relaxed);
}

/* Thread 0 is the calling thread. */
static inline bool kf_poll_interruption(kf_interruption *interruption,
                                        int thread) {
  if (!interruption->ask)
    return false;
  if (thread == 0 && !kf_was_interrupted(interruption) &&
      interruption->ask(interruption->data))
    atomic_store_explicit(&interruption->requested, true, memory_order_relaxed);
  return kf_was_interrupted(interruption);
}

#define kf_fail_as_interrupted(error)                                          \
  kf_fail(error, KF_INTERRUPTED, "the call was interrupted")

/* The calling thread polls in this once it has no cells left, until no other
 * thread is busy. */
void kf_poll_while_busy(kf_interruption *interruption, const atomic_int *busy);
