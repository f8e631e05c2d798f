/* Sets a result's temperature by the first law. */
#pragma once

#include "kernels/cell/task.h"

/* Takes the energy that the cell had at `start`, per kg or else per m^3, and
 * replaces it by that of y. Wherever the first law gives that energy, T is
 * recovered from it. Returns false if no T has it. */
KF_KERNEL bool kf_conserve_energy(const kf_cell_context *c,
                                  const kf_cell_task *task,
                                  const kf_datum *start, bool per_kg,
                                  kf_datum *y, kf_scalar *energy) {
  const kf_gas_link *gas = &c->gas;
  const kf_scalar density = kf_density_in(gas, y);
  if (c->base.isothermal || !kf_totals_are_known(c, task)) {
    *energy = kf_energy_in(gas, c->base.in_enthalpy, y);
    *energy = per_kg ? *energy / density : *energy;
    return true;
  }
  const kf_scalar first_density = kf_density_in(gas, start);
  /* A dual number can carry a derivative in a forcing whose value is zero. */
  if (per_kg ? task->forced : task->has_forcing) {
    const kf_scalar heat = task->given.forcing[0] * task->dt;
    *energy =
        per_kg ? (*energy * first_density + heat) / density : *energy + heat;
  }
  const kf_scalar to_volume = per_kg            ? density
                              : c->base.expands ? density / first_density
                                                : KF_SCALAR_OF(1);
  if (!kf_find_T(gas, c->base.in_enthalpy, *energy * to_volume, y))
    return false;
  if (c->base.expands) {
    const kf_scalar factor =
        kf_scale_to_pressure(gas, kf_pressure_in(gas, start), y);
    *energy = per_kg ? *energy : *energy * to_volume * factor;
  }
  return true;
}

/* The same for a cell whose energy is known only by its start. */
KF_INLINE bool kf_restore_energy(const kf_cell_context *c,
                                 const kf_cell_task *task,
                                 const kf_datum *start, kf_datum *y) {
  kf_scalar energy = kf_energy_in(&c->gas, c->base.in_enthalpy, start);
  return kf_conserve_energy(c, task, start, false, y, &energy);
}
