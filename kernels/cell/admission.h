/* Brings cells into the pipeline. Whoever includes this file has defined where
 * they come from and go to, as list_queue.h does:
 *
 * - the type kf_queue;
 * - kf_take_cell, which resets a task and loads the next cell, if one is left;
 * - kf_put_cell, which reports an outcome, and stores y if that is KF_DONE;
 * - kf_queue_has_forcing. */
#pragma once

#include "kernels/cell/stages.h"

/* Loads the next cell that needs integrating. Any cell on the way that fails
 * its check, or has a dt of 0, is finished here. */
KF_INLINE bool kf_admit_cell(const kf_cell_context *c, kf_queue *queue,
                             kf_cell_task *task) {
  while (kf_take_cell(queue, task)) {
    const int outcome = kf_check_cell(c, task);
    if (outcome == KF_DONE && kf_above_zero(task->dt))
      return true;
    kf_put_cell(queue, task, task->given.y, outcome);
  }
  return false;
}
