/* The host's cells, and how each becomes a state y and back. */
#pragma once

#include "library/reactor/form.h"
#include "support/error.h"

#include <kinforge/solver.h>

#include <math.h>

typedef struct kf_batch {
  kf_cells cells; /* with its strides filled in */
  const kf_model *model;
  kf_reactor_form form;
  double dt;
} kf_batch;

/* A cell on its way through a solver. */
typedef struct kf_cell_task {
  size_t cell;
  double *start, *forcing; /* laid out as y; the holder's own arrays */
  double dt;
  double cost;  /* so far */
  double total; /* its concentration at the start, which scales atol */
  double step;  /* in: the first to try, or 0; out: the next */
  bool forced;
  bool warm;                        /* the host gave it a first step */
  bool given_up;                    /* its first try was stopped short */
  const struct kf_watcher *watcher; /* in a sweep */
} kf_cell_task;

static inline bool kf_batch_has_forcing(const kf_batch *batch) {
  return batch->cells.species_forcing || batch->cells.energy_forcing;
}

/* Roughly how often each molecule collides. */
static inline double kf_collisions_in(const kf_cell_task *task) {
  return KF_FAST_RATE_CONSTANT * task->total * task->dt;
}

/* A flow solver's mass fractions drift, but not this far. */
static inline bool kf_is_sum_of_fractions(double sum) {
  return fabs(sum - 1) <= 0.1;
}

/* Fills the task and its start, and its forcing if the batch has any. It does
 * so even for a cell that it refuses. */
kf_cell_status kf_load_cell(const kf_batch *batch, size_t cell,
                            kf_cell_task *task);

/* What expansion has done to every concentration, on the way to y. */
double kf_dilution(const kf_batch *batch, const kf_cell_task *task,
                   const double *y);

/* For the atoms and the energy at the end. Forcing on a volume that changes
 * leaves none. */
static inline bool kf_has_closed_form(const kf_batch *batch,
                                      const kf_cell_task *task) {
  return !(batch->form.base.expands && task->forced);
}

/* Sets y's temperature by the first law, from the task's start. */
bool kf_restore_energy(const kf_batch *batch, const kf_cell_task *task,
                       double *y);

/* Writes the final y, which it may change, to the host. If that state is
 * unsound, it writes nothing. */
kf_cell_status kf_store_cell(const kf_batch *batch, const kf_cell_task *task,
                             double *y);
