/* The host's cells, and how each becomes a state y and back. */
#pragma once

#include "library/block/host_cells.h"
#include "library/model/model.h"
#include "library/reactor/form.h"

#include "kernels/cell/task.h"

typedef struct kf_batch {
  kf_cells cells; /* with its strides filled in */
  const kf_model *model;
  kf_reactor_form form;
  double dt;
} kf_batch;

static inline bool kf_batch_has_forcing(const kf_batch *batch) {
  return batch->cells.species_forcing || batch->cells.energy_forcing;
}

static inline bool kf_is_sum_of_fractions(double sum) {
  return fabs(sum - 1) <= KF_MOST_DRIFT;
}

/* Resets the task, and fills it from the host's arrays. */
void kf_load_cell(const kf_batch *batch, size_t cell, kf_cell_task *task);

/* Writes a result to the host's arrays. */
void kf_store_cell(const kf_batch *batch, const kf_cell_task *task,
                   const double *y);
