/* The last stage: gives a validated result the atoms and the energy of the cell
 * as the host gave it. */
#pragma once

#include "kernels/cell/elements.h"
#include "kernels/cell/energy.h"
#include "kernels/cell/undershoot.h"

/* The undershoot that y would have if each atom that is to be taken from it
 * made one molecule negative. */
KF_INLINE kf_scalar kf_undershoot_if_atom_by_atom(const kf_cell_context *c,
                                                  const kf_datum *y) {
  const kf_mixture *m = c->gas.mixture;
  const int n = m->species_count;
  kf_scalar sum = kf_undershoot_in(&c->gas, y);
  for (int k = 0; k < m->element_count; k++)
    for (int i = 0; i < n; i++)
      sum += kf_magnitude((kf_scalar)m->atoms[k * n + i]) *
             (y[1 + i] - c->target[1 + i]);
  return sum;
}

/* Clipping added atoms to the gas, which now come out of the species that are
 * present. If they cannot, or only by setting large amounts against each other,
 * each clipped species gets its own undershoot back. */
KF_KERNEL void kf_remove_clipped_atoms(const kf_cell_context *c,
                                       const kf_cell_task *task, kf_datum *y) {
  const int size = kf_unknowns(&c->gas);
  const kf_scalar density_ratio = kf_density_ratio(c, task->tried.y, y);
  for (int i = 1; i < size; i++)
    c->target[i] =
        y[i] + density_ratio * (task->given.y[i] - task->tried.y[i]) +
        kf_drain_on(task, task->tried, i) - kf_drain_on(task, task->given, i);
  const kf_scalar most = kf_undershoot_if_atom_by_atom(c, y);
  if (!c->gas.mixture->element_count ||
      !kf_restore_elements(c, KF_RULE(TAKE_FROM_STABLE_SPECIES), y) ||
      (KF_RULE(LIMIT_NEW_UNDERSHOOT) && most < kf_undershoot_in(&c->gas, y)) ||
      !kf_is_physical_gas(&c->gas, y))
    kf_copy_values(c->target + 1, y + 1, size - 1);
  kf_restore_pressure(c, task->given.y, y);
}

/* Returns the outcome. In an open reactor, the clipped atoms flow out. */
KF_INLINE int kf_restore(const kf_cell_context *c, kf_cell_task *task,
                         kf_datum *y) {
  if (task->remedies & KF_CLIPPED && !c->is_open) {
    kf_remove_clipped_atoms(c, task, y);
    task->remedies |= KF_ATOMS_RESTORED;
    if (!c->has_apparatus && !kf_restore_energy(c, task, task->given.y, y))
      return KF_NO_TEMPERATURE;
  }
  task->final_energy = task->energy;
  if (task->has_energy &&
      !kf_conserve_energy(c, task, task->given.y, task->energy_per_kg, y,
                          &task->final_energy))
    return KF_NO_TEMPERATURE;
  return kf_check_result(&c->gas, y);
}
