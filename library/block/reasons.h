/* Says in words why a cell failed. */
#pragma once

#include "library/block/batch.h"
#include "support/reason.h"

/* From the cell's input, which it has kept. It loads the cell into the task. */
kf_reason kf_reason_for_cell(const kf_batch *batch,
                             const kf_cell_context *context, size_t cell,
                             kf_cell_status status, kf_cell_task *task);

/* The words for a status, and what they concern in the state y. */
kf_reason kf_reason_at(const kf_model *model, kf_cell_status status,
                       const double *y);

/* The same for the last state of a try, with any flaw that validation found. */
kf_reason kf_reason_for_result(const kf_model *model, const kf_cell_task *task,
                               kf_cell_status status, const double *y);
