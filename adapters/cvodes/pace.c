#include "adapters/cvodes/pace.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/reactor/apparatus_term.h"

/* What the apparatus adds to dy/dt. */
static void find_dydt(const kf_model *model, const kf_apparatus *a,
                      kf_drive drive, const double *y, double *dydt) {
  double capacity = 0;
  model->cell->energy_density(model->tables, false, y, &capacity);
  dydt[0] = kf_heating_by(a, drive, y) / capacity;
  for (int i = 1; i < a->size; i++)
    dydt[i] = -drive.dilution * y[i];
}

void kf_derivative_in_pace(const kf_model *model, const kf_apparatus *a,
                           double t, const double *y, double *derivative) {
  const double step = 1e-6;
  const double fast = 1 + step;
  const double slow = 1 - step;
  const kf_drive ahead = kf_drive_at(a, a->piece, fast * t);
  const kf_drive behind = kf_drive_at(a, a->piece, slow * t);
  const kf_drive change = {
      (fast * ahead.dilution - slow * behind.dilution) / (2 * step),
      (fast * ahead.cooling - slow * behind.cooling) / (2 * step)};
  find_dydt(model, a, change, y, derivative);
}

void kf_jump_in_pace(const kf_model *model, const kf_apparatus *a,
                     size_t before, size_t after, const double *y,
                     double *jump) {
  const double t = a->times[before];
  const kf_drive change = {t * (kf_drive_at(a, after, t).dilution -
                                kf_drive_at(a, before, t).dilution),
                           0};
  find_dydt(model, a, change, y, jump);
}
