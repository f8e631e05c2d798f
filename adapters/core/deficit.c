#include "adapters/core/deficit.h"

#include "adapters/core/model.h"

#include <math.h>
#include <string.h>

/* The share of a cell that a drain may take and still be set aside, which
 * moves it to the end of dt. */
static const double trace = 1e-3;

double kf_deficit_of(const kf_model *model, const double *y) {
  double deficit = 0;
  for (int i = 1; i <= model->species_count; i++)
    deficit -= y[i] < 0 ? y[i] : 0;
  return deficit;
}

bool kf_is_in_debt(const kf_batch *batch, const kf_ticket *ticket) {
  return kf_deficit_of(batch->model, ticket->start) > 0 ||
         (ticket->forced && kf_deficit_of(batch->model, ticket->forcing) > 0);
}

/* What forcing takes from unknown i over dt. */
static double drain_on(const kf_ticket *ticket, int i) {
  return ticket->forced ? ticket->dt * fmax(-ticket->forcing[i], 0) : 0;
}

/* A drain accounts only for its own species. It acts on the volume of the
 * moment, which lies between the first and the last. */
double kf_new_deficit(const kf_batch *batch, const kf_ticket *ticket,
                      const double *y) {
  const double dilution = kf_dilution(batch, ticket, y);
  double deficit = -dilution * kf_deficit_of(batch->model, ticket->start);
  for (int i = 1; i <= batch->model->species_count; i++)
    deficit += fmax(-y[i] - fmax(dilution, 1) * drain_on(ticket, i), 0);
  return deficit / dilution;
}

void kf_set_deficit_aside(const kf_batch *batch, const kf_ticket *ticket,
                          const kf_ticket *clean) {
  const int size = batch->model->species_count + 1;
  clean->start[0] = ticket->start[0];
  for (int i = 1; i < size; i++)
    clean->start[i] = fmax(ticket->start[i], 0);
  if (ticket->forced)
    memcpy(clean->forcing, ticket->forcing, (size_t)size * sizeof(double));
}

bool kf_hold_back_drains(const kf_batch *batch, const double *sunk,
                         const kf_ticket *clean) {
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

/* The deficit that would be left if every atom owed became a molecule. */
static double most_deficit(const kf_model *model, const double *y,
                           const double *paid) {
  const int n = model->species_count;
  double deficit = kf_deficit_of(model, y);
  for (int k = 0; k < model->element_count; k++)
    for (int i = 0; i < n; i++)
      deficit += fabs(model->atoms[k * n + i]) * (y[1 + i] - paid[i]);
  return deficit;
}

/* Where the atoms cannot be found elsewhere, each species pays its own debt.
 * Nor may they be found by playing large amounts off against each other. */
void kf_repay_deficit(const kf_batch *batch, const kf_ticket *ticket,
                      const kf_ticket *clean, const kf_elements *elements,
                      double *y) {
  const kf_model *model = batch->model;
  const double dilution = kf_dilution(batch, clean, y);
  double *paid = elements->target;
  for (int i = 1; i <= model->species_count; i++)
    paid[i - 1] = y[i] + dilution * (ticket->start[i] - clean->start[i]) +
                  drain_on(clean, i) - drain_on(ticket, i);
  const double most = most_deficit(model, y, paid);
  if (!model->element_count || !kf_restore_elements(elements, true, y) ||
      kf_deficit_of(model, y) > most || !kf_is_physical(model, y))
    memcpy(y + 1, paid, (size_t)model->species_count * sizeof *y);
}
