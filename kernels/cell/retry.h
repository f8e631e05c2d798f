/* Prepares a cell whose try has failed to be integrated again from its start.
 *
 * The second try has no undershoots, no first step from the host and, under
 * auto, a safer method. What is clipped here, restore.h takes out of the
 * result.
 */
#pragma once

#include "kernels/cell/undershoot.h"

/* Whether a second try would integrate something else, or by another method. */
KF_INLINE bool kf_retry_would_differ(const kf_cell_context *c,
                                     const kf_cell_task *task) {
  return (kf_is_automatic(c->settings) && KF_RULE(RETRY_WITH_SAFER_METHOD)) ||
         (task->has_undershoot && KF_RULE(CLIP_UNDERSHOOTS));
}

KF_INLINE void kf_clip_undershoots(const kf_cell_context *c,
                                   kf_cell_task *task) {
  const int size = kf_unknowns(&c->gas);
  task->tried = task->clipped;
  kf_copy_values(task->given.y, task->tried.y, size);
  if (task->has_forcing)
    kf_copy_values(task->given.forcing, task->tried.forcing, size);
  for (int i = 1; i < size; i++)
    if (kf_below_zero(task->tried.y[i]) && KF_RULE(CLIP_UNDERSHOOTS)) {
      task->tried.y[i] = KF_SCALAR_OF(0);
      task->remedies |= KF_CLIPPED;
    }
}

/* Defers to the end of dt each drain that takes under 0.1% of the gas. With
 * `failed`, only the species that are negative there count. Returns whether any
 * drain was deferred. */
KF_KERNEL bool kf_defer_drains(const kf_cell_context *c, kf_cell_task *task,
                               const kf_datum *failed) {
  bool deferred = false;
  for (int i = 1; i < kf_unknowns(&c->gas); i++) {
    const kf_scalar drain = kf_drain_on(task, task->tried, i);
    if ((!failed || kf_below_zero(failed[i])) && kf_above_zero(drain) &&
        drain < KF_C(1e-3) * task->total) {
      task->tried.forcing[i] = KF_SCALAR_OF(0);
      task->remedies |= KF_CLIPPED;
      deferred = true;
    }
  }
  return deferred;
}

/* y is where the try ended. Returns false if there is nothing left to try. */
KF_KERNEL bool kf_prepare_retry(const kf_cell_context *c, kf_cell_task *task,
                                const kf_datum *y) {
  if (task->retries == 0) {
    if (!kf_retry_would_differ(c, task) &&
        !(task->has_first_step && KF_RULE(RETRY_WITHOUT_GIVEN_STEP)))
      return false;
    kf_clip_undershoots(c, task);
    if (KF_RULE(DEFER_DRAINS))
      kf_defer_drains(c, task, y);
  } else if (!KF_RULE(DEFER_ALL_DRAINS) || !kf_defer_drains(c, task, NULL)) {
    /* With some drains deferred, another may take its species below zero. So a
     * third try defers them all. */
    return false;
  }
  task->retries++;
  task->has_right_atoms = false;
  task->remedies = KF_RETRIED | (task->remedies & KF_CLIPPED);
  task->flaw = KF_NO_FLAW;
  task->step = KF_SCALAR_OF(0);
  return true;
}
