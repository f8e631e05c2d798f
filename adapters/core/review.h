/* Stands between a solver's result and the host's arrays. */
#pragma once

#include "adapters/core/batch.h"

typedef struct kf_worker kf_worker;

/* Stores y, which it may change, if the outcome and y are sound. Otherwise it
 * may solve the cell again. Returns the cell's status. */
kf_cell_status kf_review_cell(kf_worker *worker, kf_ticket *ticket, double *y,
                              kf_cell_status outcome);
