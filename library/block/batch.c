#include "library/block/batch.h"

#include "library/model/model.h"
#include "support/names.h"

#include <math.h>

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
          "the extrapolated heat capacity turns negative"};
  return (unsigned)status < KF_COUNT(texts) ? texts[status] : "unknown status";
}

static ptrdiff_t scalar_at(const kf_batch *batch, size_t cell) {
  return (ptrdiff_t)cell * batch->cells.scalar_stride;
}

static ptrdiff_t species_at(const kf_batch *batch, size_t cell) {
  return (ptrdiff_t)cell * batch->cells.cell_stride;
}

static void scale_concentrations(const kf_model *model, double factor,
                                 double *y) {
  for (int i = 1; i <= model->species_count; i++)
    y[i] *= factor;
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

static bool find_temperature(const kf_batch *batch, double energy, double *y) {
  const kf_model *model = batch->model;
  return model->cell->temperature(model->tables, batch->form.base.in_enthalpy,
                                  energy, y + 1, &y[0]);
}

static kf_cell_status load_state(const kf_batch *batch, size_t cell,
                                 double *y) {
  const kf_cells *c = &batch->cells;
  const kf_model *model = batch->model;
  const ptrdiff_t at = scalar_at(batch, cell);
  const bool fractions = c->basis == KF_MASS_FRACTIONS;
  y[0] = c->temperature[at];
  gather_moles(batch, c->species + species_at(batch, cell), y + 1);
  const double mass = fractions || c->energy ? kf_density_of(model, y) : 1;
  const bool weighs = isfinite(mass) && mass > 0 &&
                      (!fractions || kf_is_sum_of_fractions(mass));
  const bool found =
      !weighs || !c->energy ||
      find_temperature(batch, c->energy[at] * (fractions ? mass : 1), y);
  if (fractions)
    scale_concentrations(model,
                         c->density
                             ? c->density[at] / mass
                             : c->pressure[at] / kf_pressure_of(model, y),
                         y);
  if (!found)
    return kf_explain(model,
                      (kf_base){.in_enthalpy = batch->form.base.in_enthalpy}, y,
                      KF_CELL_NO_TEMPERATURE);
  if (!weighs || !kf_is_physical(model, y))
    return KF_CELL_BAD_STATE;
  return kf_lacks_heat_capacity(model, y) ? KF_CELL_NEGATIVE_HEAT_CAPACITY
                                          : KF_CELL_OK;
}

static bool load_forcing(const kf_batch *batch, kf_cell_task *task) {
  const kf_cells *c = &batch->cells;
  double *forcing = task->forcing;
  const size_t size = (size_t)batch->model->species_count + 1;
  forcing[0] = c->energy_forcing ? c->energy_forcing[task->cell] : 0;
  if (c->species_forcing)
    gather_moles(batch, c->species_forcing + species_at(batch, task->cell),
                 forcing + 1);
  for (size_t i = 0; i < size; i++) {
    forcing[i] = i == 0 || c->species_forcing ? forcing[i] : 0;
    task->forced |= forcing[i] != 0;
  }
  return kf_all_finite(forcing, size);
}

kf_cell_status kf_load_cell(const kf_batch *batch, size_t cell,
                            kf_cell_task *task) {
  const kf_cells *c = &batch->cells;
  double *y = task->start;
  *task = (kf_cell_task){.cell = cell,
                         .start = y,
                         .forcing = task->forcing,
                         .dt = c->dt ? c->dt[cell] : batch->dt};
  const bool sound_forcing =
      !kf_batch_has_forcing(batch) || load_forcing(batch, task);
  task->warm = c->step && isnormal(c->step[cell]) && c->step[cell] > 0;
  task->step = task->warm ? c->step[cell] : 0;
  const kf_cell_status status = load_state(batch, cell, y);
  task->total = kf_total_concentration(batch->model, y);
  if (!(isfinite(task->dt) && task->dt >= 0))
    return KF_CELL_BAD_DT;
  return sound_forcing ? status : KF_CELL_BAD_FORCING;
}

double kf_dilution(const kf_batch *batch, const kf_cell_task *task,
                   const double *y) {
  return batch->form.base.expands ? kf_density_of(batch->model, y) /
                                        kf_density_of(batch->model, task->start)
                                  : 1;
}

/* Per kg or per m^3. */
static double energy_of(const kf_batch *batch, const double *y, bool per_kg) {
  double properties[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(batch->model, y, properties);
  return properties[batch->form.base.in_enthalpy ? KF_ENTHALPY
                                                 : KF_INTERNAL_ENERGY] *
         (per_kg ? 1 : properties[KF_DENSITY]);
}

/* Moves the energy from the start to y, and recovers T from it wherever the
 * first law gives it. */
static bool conserve_energy(const kf_batch *batch, const kf_cell_task *task,
                            bool per_kg, double *y, double *energy) {
  const kf_model *model = batch->model;
  const bool expands = batch->form.base.expands;
  if (batch->form.base.isothermal || !kf_has_closed_form(batch, task)) {
    *energy = energy_of(batch, y, per_kg);
    return true;
  }
  const double first_density = kf_density_of(model, task->start);
  const double density = kf_density_of(model, y);
  if (task->forced) {
    const double heat = task->forcing[0] * task->dt;
    *energy =
        per_kg ? (*energy * first_density + heat) / density : *energy + heat;
  }
  const double per_volume = per_kg    ? density
                            : expands ? density / first_density
                                      : 1;
  if (!find_temperature(batch, *energy * per_volume, y))
    return false;
  if (expands) {
    const double scale =
        kf_pressure_of(model, task->start) / kf_pressure_of(model, y);
    scale_concentrations(model, scale, y);
    *energy *= per_kg ? 1 : per_volume * scale;
  }
  return true;
}

bool kf_restore_energy(const kf_batch *batch, const kf_cell_task *task,
                       double *y) {
  double energy = energy_of(batch, task->start, false);
  return conserve_energy(batch, task, false, y, &energy);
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

kf_cell_status kf_store_cell(const kf_batch *batch, const kf_cell_task *task,
                             double *y) {
  const kf_cells *c = &batch->cells;
  const ptrdiff_t at = scalar_at(batch, task->cell);
  const bool moved = task->dt > 0;
  double energy = c->energy ? c->energy[at] : 0;
  if (c->energy && moved &&
      !conserve_energy(batch, task, c->basis == KF_MASS_FRACTIONS, y, &energy))
    return KF_CELL_NO_TEMPERATURE;
  const kf_cell_status status = kf_judge_result(batch->model, y);
  if (status != KF_CELL_OK)
    return status;

  const bool weighed = c->density || c->basis == KF_MASS_FRACTIONS;
  const double density = weighed ? kf_density_of(batch->model, y) : 0;
  if (moved)
    scatter_species(batch, task->cell, y, density);
  c->temperature[at] = y[0];
  if (c->energy)
    c->energy[at] = energy;
  if (c->density)
    c->density[at] = density;
  if (c->pressure)
    c->pressure[at] = kf_pressure_of(batch->model, y);
  if (c->step)
    c->step[task->cell] = task->step;
  return KF_CELL_OK;
}
