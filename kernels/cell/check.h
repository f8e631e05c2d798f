/* The first stage: completes a cell's state, and checks its input. */
#pragma once

#include "kernels/cell/task.h"

/* Finds T from the energy, and the concentrations from the pressure. */
KF_KERNEL int kf_complete_state(const kf_cell_context *c,
                                const kf_cell_task *task) {
  kf_datum *y = task->given.y;
  bool found = true;
  if (task->has_energy) {
    const kf_scalar density = kf_density_in(&c->gas, y);
    if (!kf_is_finite(density) || !kf_above_zero(density))
      return KF_BAD_STATE;
    found = kf_find_T(
        &c->gas, c->base.in_enthalpy,
        task->energy_per_kg ? task->energy * density : task->energy, y);
  }
  if (kf_above_zero(task->pressure))
    kf_scale_to_pressure(&c->gas, task->pressure, y);
  kf_base adiabatic = c->base;
  adiabatic.isothermal = false;
  return found ? KF_DONE
               : kf_explain_failure(&c->gas, adiabatic, y, KF_NO_TEMPERATURE);
}

/* Returns false if it is not finite. */
KF_KERNEL bool kf_check_forcing(const kf_cell_context *c, kf_cell_task *task) {
  bool finite = true;
  for (int i = 0; i < kf_unknowns(&c->gas); i++) {
    const kf_scalar value = task->given.forcing[i];
    finite = finite && kf_is_finite(value);
    task->forced = task->forced || kf_above_zero(kf_magnitude(value));
    task->has_undershoot = task->has_undershoot || (i && kf_below_zero(value));
  }
  return finite;
}

/* Returns KF_DONE for a cell that can be integrated. */
KF_INLINE int kf_check_cell(const kf_cell_context *c, kf_cell_task *task) {
  const bool finite_forcing = !task->has_forcing || kf_check_forcing(c, task);
  int outcome = task->load_outcome;
  if (outcome == KF_DONE && (task->has_energy || kf_above_zero(task->pressure)))
    outcome = kf_complete_state(c, task);
  const kf_inspection found =
      kf_inspect(task->given.y, c->gas.mixture->species_count);
  task->total = found.total;
  task->has_undershoot = task->has_undershoot || found.has_negative;
  task->final_energy = task->energy;
  task->has_first_step =
      kf_is_finite(task->step) && !(task->step < (kf_scalar)KF_LEAST_NORMAL);
  if (!task->has_first_step)
    task->step = KF_SCALAR_OF(0);

  if (!kf_is_finite(task->dt) || kf_below_zero(task->dt))
    return KF_BAD_DT;
  if (!finite_forcing)
    return KF_BAD_FORCING;
  if (outcome != KF_DONE)
    return outcome;
  if (found.fault != KF_PHYSICAL)
    return KF_BAD_STATE;
  return kf_lacks_heat_capacity(&c->gas, task->given.y)
             ? KF_NEGATIVE_HEAT_CAPACITY
             : KF_DONE;
}
