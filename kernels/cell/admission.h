/* Brings cells into the pipeline. Whoever includes this file has defined where
 * they come from and go to: the type kf_queue, and these functions.
 *
 *   bool kf_take_cell(kf_queue *, kf_cell_task *)
 *     Resets the task and loads the next cell. False if none is left.
 *   void kf_put_cell(kf_queue *, const kf_cell_task *, kf_datum *y, int
 * outcome) Stores the result y if the outcome is KF_DONE, and reports the
 * outcome. bool kf_queue_has_forcing(const kf_queue *) */
#pragma once

#include "kernels/cell/stages.h"

/* Loads the next cell that needs integrating. Any cell on the way that fails
 * its check, or has a dt of 0, is finished here. */
KF_INLINE bool kf_admit_cell(const kf_cell_context *c, kf_queue *queue,
                             kf_cell_task *task) {
  while (kf_take_cell(queue, task)) {
    const int outcome = kf_check_cell(c, task, kf_queue_has_forcing(queue));
    if (outcome == KF_DONE && kf_above_zero(task->dt))
      return true;
    kf_put_cell(queue, task, task->given.y, outcome);
  }
  return false;
}
