/* Stands between a solver's result and the host's arrays. */
#pragma once

#include "library/block/batch.h"
#include "library/block/elements.h"
#include "support/reason.h"

typedef struct kf_worker kf_worker;

/* Workspace for one thread. */
typedef struct kf_validation {
  kf_elements elements;
  double *start, *forcing; /* of a second try */
  double *balanced;        /* a result, with T from the first law */
} kf_validation;

kf_validation kf_new_validation(kf_arena *arena, const kf_model *model);

/* Whether a first try, which has got as far as y, may as well stop. If so, the
 * task is marked. Only a cell that kf_has_undershoot need be asked about. */
bool kf_gives_up(const kf_worker *worker, kf_cell_task *task, const double *y);

/* What is wrong with a result that has been turned down. It may change y. */
kf_reason kf_fault_in_result(const kf_worker *worker, const kf_cell_task *task,
                             double *y);

/* Stores y, which it may change, if the outcome and y are sound. Otherwise it
 * may solve the cell again. Returns the cell's status. */
kf_cell_status kf_validate_cell(kf_worker *worker, kf_cell_task *task,
                                double *y, kf_cell_status outcome);
