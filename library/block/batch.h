/* The cells of one call. */
#pragma once

#include "library/block/host_cells.h"
#include "library/model/model.h"
#include "library/reactor/form.h"

#include "library/block/cell_arrays.h"

typedef struct kf_batch {
  kf_cells cells; /* with its strides filled in */
  const kf_model *model;
  kf_reactor_form form;
  double dt;
} kf_batch;

static inline bool kf_batch_has_forcing(const kf_batch *batch) {
  return kf_cells_have_forcing(&batch->cells);
}

/* Resets the task, and fills it from the host's arrays. */
void kf_load_cell(const kf_batch *batch, size_t cell, kf_cell_task *task);

/* Writes a result to the host's arrays. */
void kf_store_cell(const kf_batch *batch, const kf_cell_task *task,
                   const double *y);
