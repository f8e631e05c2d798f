/* What happens to every cell around its integration:
 *
 *   check -> explicit step -> integrate -> validate -> restore
 *                                 ^           |
 *                                 +-- retry <-+
 *
 * These stages work on one cell, and know nothing of the integrator.
 * pipeline.h joins them to the native methods on lanes. The library also joins
 * them to SUNDIALS and PETSc, and to a history with samples. */
#pragma once

#include "kernels/cell/check.h"
#include "kernels/cell/restore.h"
#include "kernels/cell/retry.h"
#include "kernels/cell/validate.h"

/* Not an outcome that a user sees. */
enum { KF_TRY_AGAIN = -100 };

KF_INLINE bool kf_better_try_can_follow(const kf_cell_context *c,
                                        const kf_cell_task *task) {
  return !task->retries && kf_retry_would_differ(c, task);
}

/* Takes the integrator's outcome and its last state y, which it may change.
 * Returns the cell's outcome, or KF_TRY_AGAIN once the task is ready for that.
 */
KF_KERNEL int kf_conclude_try(const kf_cell_context *c, kf_cell_task *task,
                              kf_datum *y, int outcome) {
  const bool strict = kf_better_try_can_follow(c, task);
  const double allowance =
      strict ? c->settings->atol : kf_undershoot_limit(c->settings);
  if (outcome == KF_DONE)
    outcome = kf_validate_undershoot(c, task, y, allowance);
  if (outcome == KF_DONE)
    outcome = kf_validate_totals(c, task, y, strict);
  if (outcome == KF_DONE)
    outcome = kf_restore(c, task, y);
  if (outcome == KF_DONE)
    return outcome;
  return kf_prepare_retry(c, task, y)
             ? KF_TRY_AGAIN
             : kf_explain_failure(&c->gas, c->base, y, outcome);
}

/* The same stages for a state on the way, which a user is to see. No runaway is
 * shown that a better try could avoid. A guarded try must already be known to
 * succeed, since its undershoot may grow on the way. */
KF_INLINE int kf_conclude_sample(const kf_cell_context *c, kf_cell_task *task,
                                 kf_datum *y, bool tests_totals) {
  double allowance = kf_undershoot_limit(c->settings);
  if (kf_is_guarded(task))
    allowance = (double)INFINITY;
  else if (kf_better_try_can_follow(c, task) &&
           allowance > KF_RUNAWAY_UNDERSHOOT)
    allowance = KF_RUNAWAY_UNDERSHOOT;
  int outcome = kf_validate_undershoot(c, task, y, allowance);
  if (outcome == KF_DONE && tests_totals)
    outcome = kf_validate_totals(c, task, y, false);
  return outcome == KF_DONE ? kf_restore(c, task, y) : outcome;
}
