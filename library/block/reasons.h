/* Says why a cell failed, from its input, which it has kept. */
#pragma once

#include "library/block/batch.h"
#include "support/reason.h"

/* It loads the cell into the task. */
kf_reason kf_reason_for_cell(const kf_batch *batch, size_t cell,
                             kf_cell_status status, kf_cell_task *task);

/* The words for a status, and what they concern in the state y. */
kf_reason kf_reason_at(const kf_model *model, kf_cell_status status,
                       const double *y);
