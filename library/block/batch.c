#include "library/block/batch.h"

#include "support/names.h"

#include <math.h>

_Static_assert(
    (int)KF_CELL_OK == KF_DONE && (int)KF_CELL_BAD_STATE == KF_BAD_STATE &&
        (int)KF_CELL_BAD_DT == KF_BAD_DT &&
        (int)KF_CELL_BAD_FORCING == KF_BAD_FORCING &&
        (int)KF_CELL_NO_TEMPERATURE == KF_NO_TEMPERATURE &&
        (int)KF_CELL_TOO_MANY_STEPS == KF_TOO_MANY_STEPS &&
        (int)KF_CELL_STEP_TOO_SMALL == KF_NO_STEP_SUCCEEDS &&
        (int)KF_CELL_BAD_RESULT == KF_BAD_RESULT &&
        (int)KF_CELL_NEWTON_FAILED == KF_NEWTON_FAILED &&
        (int)KF_CELL_GMRES_FAILED == KF_GMRES_FAILED &&
        (int)KF_CELL_FIXED_STEP_FAILED == KF_FIXED_STEP_FAILED &&
        (int)KF_CELL_BELOW_MIN_STEP == KF_BELOW_MIN_STEP &&
        (int)KF_CELL_NEGATIVE_HEAT_CAPACITY == KF_NEGATIVE_HEAT_CAPACITY &&
        (int)KF_CELL_RETRIED == KF_RETRIED &&
        (int)KF_CELL_CLIPPED == KF_CLIPPED &&
        (int)KF_CELL_ATOMS_RESTORED == KF_ATOMS_RESTORED,
    "the kernels number outcomes and remedies as the public header does");

const char *kf_cell_status_text(int status) {
  static const char *const texts[] = {
      [KF_CELL_OK] = "ok",
      [KF_CELL_BAD_STATE] = "the state is not physical",
      [KF_CELL_BAD_DT] = "dt is negative or not finite",
      [KF_CELL_BAD_FORCING] = "the forcing is not finite",
      [KF_CELL_NO_TEMPERATURE] = "no temperature has this energy",
      [KF_CELL_TOO_MANY_STEPS] = "reached max-steps",
      [KF_CELL_STEP_TOO_SMALL] = "no step succeeds",
      [KF_CELL_BAD_RESULT] = "the result is not physical",
      [KF_CELL_SOLVER_FAILED] = "the solver failed",
      [KF_CELL_NEWTON_FAILED] = "Newton's method did not converge",
      [KF_CELL_GMRES_FAILED] = "GMRES did not converge",
      [KF_CELL_FIXED_STEP_FAILED] = "the fixed step is too long",
      [KF_CELL_BELOW_MIN_STEP] = "reached min-step with no fallback",
      [KF_CELL_NEGATIVE_HEAT_CAPACITY] =
          "the extrapolated heat capacity turns negative",
      [KF_CELL_BAD_PROPERTY] =
          ("the state is far outside what the rates or the "
           "transport fits describe"),
      [KF_CELL_INTERRUPTED] = "interrupted"};
  return (unsigned)status < KF_COUNT(texts) ? texts[status] : "unknown status";
}

static ptrdiff_t scalar_at(const kf_batch *batch, size_t cell) {
  return (ptrdiff_t)cell * batch->cells.scalar_stride;
}

static ptrdiff_t species_at(const kf_batch *batch, size_t cell) {
  return (ptrdiff_t)cell * batch->cells.cell_stride;
}

/* The host's values as kmol, in whatever volume or mass they are given for. */
static void gather_moles(const kf_batch *batch, const double *host,
                         double *moles) {
  const kf_cells *c = &batch->cells;
  const double *W = batch->model->molar_masses;
  const int n = batch->model->species_count;
  for (int i = 0; i < n; i++)
    moles[i] = host[i * c->species_stride];
  for (int i = 0; c->basis != KF_CONCENTRATIONS && i < n; i++)
    moles[i] /= W[i];
}

/* The task's y holds the moles in a kg. Its check scales them to a pressure,
 * since that must wait until T is known. */
static void scale_fractions(const kf_batch *batch, kf_cell_task *task) {
  const kf_level from = kf_level_of(&batch->cells);
  const kf_gas_link gas = kf_gas_of(batch->model);
  const double sum = kf_density_in(&gas, task->given.y);
  const double level = kf_level_at(from, task->cell);
  if (!kf_is_sum_of_fractions(sum) || !(isfinite(level) && level > 0))
    task->load_outcome = KF_BAD_STATE;
  if (!from.is_density)
    task->pressure = level;
  for (int i = 1; from.is_density && i <= batch->model->species_count; i++)
    task->given.y[i] *= level / sum;
}

static void load_forcing(const kf_batch *batch, size_t cell, double *forcing) {
  const kf_cells *c = &batch->cells;
  forcing[0] = c->energy_forcing ? c->energy_forcing[cell] : 0;
  if (c->species_forcing)
    gather_moles(batch, c->species_forcing + species_at(batch, cell),
                 forcing + 1);
  for (int i = 1; !c->species_forcing && i <= batch->model->species_count; i++)
    forcing[i] = 0;
}

void kf_load_cell(const kf_batch *batch, size_t cell, kf_cell_task *task) {
  const kf_cells *c = &batch->cells;
  const ptrdiff_t at = scalar_at(batch, cell);
  kf_reset_task(task, cell, c->dt ? c->dt[cell] : batch->dt);
  task->given.y[0] = c->temperature[at];
  gather_moles(batch, c->species + species_at(batch, cell), task->given.y + 1);
  if (c->basis == KF_MASS_FRACTIONS)
    scale_fractions(batch, task);
  task->has_forcing = kf_batch_has_forcing(batch);
  if (task->has_forcing)
    load_forcing(batch, cell, task->given.forcing);
  if (c->step)
    task->step = c->step[cell];
  if (c->energy) {
    task->has_energy = true;
    task->energy_per_kg = c->basis == KF_MASS_FRACTIONS;
    task->energy = c->energy[at];
  }
}

static void scatter_species(const kf_batch *batch, size_t cell, const double *y,
                            double density) {
  const kf_cells *c = &batch->cells;
  const double *W = batch->model->molar_masses;
  double *host = c->species + species_at(batch, cell);
  const double scale = c->basis == KF_MASS_FRACTIONS ? 1 / density : 1;
  const int n = batch->model->species_count;
  if (c->basis == KF_CONCENTRATIONS)
    for (int i = 0; i < n; i++)
      host[i * c->species_stride] = y[1 + i];
  else
    for (int i = 0; i < n; i++)
      host[i * c->species_stride] = y[1 + i] * W[i] * scale;
}

void kf_store_cell(const kf_batch *batch, const kf_cell_task *task,
                   const double *y) {
  const kf_cells *c = &batch->cells;
  const kf_gas_link gas = kf_gas_of(batch->model);
  const ptrdiff_t at = scalar_at(batch, task->cell);
  const bool weighed = c->density || c->basis == KF_MASS_FRACTIONS;
  const double density = weighed ? kf_density_in(&gas, y) : 0;
  if (task->dt > 0)
    scatter_species(batch, task->cell, y, density);
  c->temperature[at] = y[0];
  if (c->energy)
    c->energy[at] = task->final_energy;
  if (c->density)
    c->density[at] = density;
  if (c->pressure)
    c->pressure[at] = kf_pressure_in(&gas, y);
  if (c->step)
    c->step[task->cell] = task->step;
}
