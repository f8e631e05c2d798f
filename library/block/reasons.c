#include "library/block/reasons.h"

#include "kernels/cell/check.h"
#include "kernels/cell/undershoot.h"

/* The host's own values come first, since one that is wrong spreads to every
 * concentration. */
static kf_reason fault_in_host_values(const kf_batch *batch, size_t cell) {
  const kf_cells *c = &batch->cells;
  const double *species = c->species + (ptrdiff_t)cell * c->cell_stride;
  double sum = 0;
  for (int i = 0; i < batch->model->species_count; i++) {
    const double amount = species[i * c->species_stride];
    if (!isfinite(amount))
      return kf_because("the amount of %.80s is %g",
                        batch->model->species_names[i], amount);
    sum += amount;
  }
  if (c->basis != KF_MASS_FRACTIONS)
    return sum > 0 ? KF_NO_REASON : kf_because("the species sum to %g", sum);
  if (!kf_is_sum_of_fractions(sum))
    return kf_because("the mass fractions sum to %g", sum);
  const kf_level from = kf_level_of(c);
  const double level = kf_level_at(from, cell);
  return isfinite(level) && level > 0
             ? KF_NO_REASON
             : kf_because("%s is %g", from.is_density ? "the density" : "P",
                          level);
}

static kf_reason fault_in_forcing(const kf_model *model,
                                  const double *forcing) {
  int i = 0;
  while (i < model->species_count && isfinite(forcing[i]))
    i++;
  return kf_because("the forcing is not finite: that of %.80s is %g",
                    i ? model->species_names[i - 1] : "the energy", forcing[i]);
}

kf_reason kf_reason_at(const kf_model *model, kf_cell_status status,
                       const double *y) {
  const char *words = kf_cell_status_text((int)status);
  double range[2];
  kf_model_thermo_range(model, range);
  if (status == KF_CELL_NEGATIVE_HEAT_CAPACITY)
    return kf_because("%s near T = %.0f K: the thermo's range is %g to %g K",
                      words, y[0], range[0], range[1]);
  const kf_reason fault = kf_state_fault(model, y);
  return *fault.text &&
                 (status == KF_CELL_BAD_STATE || status == KF_CELL_BAD_RESULT)
             ? kf_because("%s: %s", words, fault.text)
             : kf_because("%s", words);
}

kf_reason kf_reason_for_cell(const kf_batch *batch,
                             const kf_cell_context *context, size_t cell,
                             kf_cell_status status, kf_cell_task *task) {
  const kf_cells *c = &batch->cells;
  const char *words = kf_cell_status_text((int)status);
  kf_load_cell(batch, cell, task);
  const int fault_in_input = kf_check_cell(context, task);
  if (status == KF_CELL_BAD_PROPERTY)
    return kf_because("%s: T = %g K and P = %g Pa", words, task->given.y[0],
                      kf_pressure_in(&context->gas, task->given.y));
  /* A cell that failed on its way has nothing wrong with its input. */
  if (status == KF_CELL_OK || fault_in_input != (int)status)
    return kf_because("%s", words);
  if (status == KF_CELL_BAD_DT)
    return kf_because("%s: it is %g s", words, task->dt);
  if (status == KF_CELL_BAD_FORCING)
    return fault_in_forcing(batch->model, task->given.forcing);
  if (status == KF_CELL_NO_TEMPERATURE)
    return kf_because("%s: %g J/%s", words,
                      c->energy[(ptrdiff_t)cell * c->scalar_stride],
                      c->basis == KF_MASS_FRACTIONS ? "kg" : "m^3");
  const kf_reason fault = status == KF_CELL_BAD_STATE
                              ? fault_in_host_values(batch, cell)
                              : KF_NO_REASON;
  return *fault.text ? kf_because("%s: %s", words, fault.text)
                     : kf_reason_at(batch->model, status, task->given.y);
}

kf_reason kf_reason_for_result(const kf_model *model, const kf_cell_task *task,
                               kf_cell_status status, const double *y) {
  const char *words = kf_cell_status_text((int)status);
  const kf_gas_link gas = kf_gas_of(model);
  if (status != KF_CELL_BAD_RESULT || !kf_is_physical_gas(&gas, y))
    return kf_reason_at(model, status, y);
  switch (task->flaw) {
  case KF_UNDERSHOOT_GREW:
    return kf_because(
        "%s: the undershoots grow, until the negative mole fractions sum to %g",
        words, -kf_undershoot_in(&gas, y) / task->total);
  case KF_ELEMENTS_LOST:
    return kf_because("%s: the elements are not conserved", words);
  case KF_ENERGY_LOST:
    return kf_because("%s: T = %g K does not conserve the energy", words, y[0]);
  default:
    return kf_because("%s", words);
  }
}
