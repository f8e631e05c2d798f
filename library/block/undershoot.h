/* A negative concentration follows the same equations as any other, and mostly
 * decays. But in an explosive gas a negative pool of radicals grows just as a
 * positive one does. So a cell whose undershoot grows is solved again without
 * it, and the atoms that are owed then come out of the result. */
#pragma once

#include "library/block/batch.h"
#include "library/block/elements.h"

/* Whether a species starts negative, or is drained by forcing. */
bool kf_has_undershoot(const kf_batch *batch, const kf_cell_task *task);

/* The sum of y's negative concentrations, as a positive number. */
double kf_undershoot_of(const kf_model *model, const double *y);

/* How much of that neither the start nor the forcing accounts for. */
double kf_new_undershoot(const kf_batch *batch, const kf_cell_task *task,
                         const double *y);

/* Fills the clean task's start and forcing with the task's, less the
 * negative amounts. */
void kf_clip_undershoots(const kf_batch *batch, const kf_cell_task *task,
                         const kf_cell_task *clean);

/* Also sets aside the slight drains on species that are negative in `sunk`, or
 * on all if that is NULL. Returns whether there was any. */
bool kf_hold_back_drains(const kf_batch *batch, const double *sunk,
                         const kf_cell_task *clean);

/* Takes what was set aside out of y, the clean task's result. */
void kf_restore_clipped_atoms(const kf_batch *batch, const kf_cell_task *task,
                              const kf_cell_task *clean,
                              const kf_elements *elements, double *y);
