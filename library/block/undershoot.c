#include "library/block/undershoot.h"

#include "library/model/model.h"

#include <math.h>
#include <string.h>

/* The share of a cell that a drain may take and still be set aside, which
 * moves it to the end of dt. */
static const double trace = 1e-3;

double kf_undershoot_of(const kf_model *model, const double *y) {
  double undershoot = 0;
  for (int i = 1; i <= model->species_count; i++)
    undershoot -= y[i] < 0 ? y[i] : 0;
  return undershoot;
}

bool kf_has_undershoot(const kf_batch *batch, const kf_cell_task *task) {
  return kf_undershoot_of(batch->model, task->start) > 0 ||
         (task->forced && kf_undershoot_of(batch->model, task->forcing) > 0);
}

/* What forcing takes from unknown i over dt. */
static double drain_on(const kf_cell_task *task, int i) {
  return task->forced ? task->dt * fmax(-task->forcing[i], 0) : 0;
}

/* A drain accounts only for its own species. It acts on the volume of the
 * moment, which lies between the first and the last. */
double kf_new_undershoot(const kf_batch *batch, const kf_cell_task *task,
                         const double *y) {
  const double dilution = kf_dilution(batch, task, y);
  double undershoot = -dilution * kf_undershoot_of(batch->model, task->start);
  for (int i = 1; i <= batch->model->species_count; i++)
    undershoot += fmax(-y[i] - fmax(dilution, 1) * drain_on(task, i), 0);
  return undershoot / dilution;
}

void kf_clip_undershoots(const kf_batch *batch, const kf_cell_task *task,
                         const kf_cell_task *clean) {
  const int size = batch->model->species_count + 1;
  clean->start[0] = task->start[0];
  for (int i = 1; i < size; i++)
    clean->start[i] = fmax(task->start[i], 0);
  if (task->forced)
    memcpy(clean->forcing, task->forcing, (size_t)size * sizeof(double));
}

bool kf_hold_back_drains(const kf_batch *batch, const double *sunk,
                         const kf_cell_task *clean) {
  bool held = false;
  for (int i = 1; i <= batch->model->species_count; i++) {
    const double drain = drain_on(clean, i);
    if ((!sunk || sunk[i] < 0) && drain > 0 && drain < trace * clean->total) {
      clean->forcing[i] = 0;
      held = true;
    }
  }
  return held;
}

/* The undershoot that would be left if every atom owed became a molecule. */
static double most_undershoot(const kf_model *model, const double *y,
                              const double *paid) {
  const int n = model->species_count;
  double undershoot = kf_undershoot_of(model, y);
  for (int k = 0; k < model->element_count; k++)
    for (int i = 0; i < n; i++)
      undershoot += fabs(model->atoms[k * n + i]) * (y[1 + i] - paid[i]);
  return undershoot;
}

/* Where the atoms cannot be found elsewhere, each species pays its own debt.
 * Nor may they be found by playing large amounts off against each other. */
void kf_restore_clipped_atoms(const kf_batch *batch, const kf_cell_task *task,
                              const kf_cell_task *clean,
                              const kf_elements *elements, double *y) {
  const kf_model *model = batch->model;
  const double dilution = kf_dilution(batch, clean, y);
  double *paid = elements->target;
  for (int i = 1; i <= model->species_count; i++)
    paid[i - 1] = y[i] + dilution * (task->start[i] - clean->start[i]) +
                  drain_on(clean, i) - drain_on(task, i);
  const double most = most_undershoot(model, y, paid);
  if (!model->element_count || !kf_restore_elements(elements, true, y) ||
      kf_undershoot_of(model, y) > most || !kf_is_physical(model, y))
    memcpy(y + 1, paid, (size_t)model->species_count * sizeof *y);
}
