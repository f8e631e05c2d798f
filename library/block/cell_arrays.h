/* How each of a host's cells becomes a state y and back. The GPU compiles this
 * too, for arrays in its own memory. One of the link_ headers comes first. */
#pragma once

#include "library/block/cell_values.h"

#include "kernels/cell/reduced_range.h"
#include "kernels/cell/task.h"

#include <kinforge/solver.h>

enum { KF_COUNTERS = KF_OUT_OF_RANGE_CELLS + 1 };

KF_INLINE ptrdiff_t kf_scalar_place(const kf_cells *c, size_t cell) {
  return (ptrdiff_t)cell * c->scalar_stride;
}

KF_INLINE ptrdiff_t kf_species_place(const kf_cells *c, size_t cell) {
  return (ptrdiff_t)cell * c->cell_stride;
}

/* The host's values as kmol, in whatever volume or mass they are given for. */
KF_INLINE void kf_gather_moles(const kf_cells *c, const kf_gas_link *gas,
                               const double *host, kf_datum *moles) {
  const double *W = gas->mixture->molar_masses;
  const int n = gas->mixture->species_count;
  const ptrdiff_t stride = c->species_stride;
  if (c->basis == KF_CONCENTRATIONS) {
    KF_SHARED_FOR (i, 0, n) {
      moles[i] = host[i * stride];
    };
  } else {
    KF_SHARED_FOR (i, 0, n) {
      moles[i] = host[i * stride] / W[i];
    };
  }
}

/* The task's y holds the moles in a kg. Its check scales them to a pressure,
 * since that must wait until T is known. */
KF_INLINE void kf_scale_fractions(const kf_cells *c, const kf_gas_link *gas,
                                  kf_cell_task *task) {
  const kf_level from = kf_level_of(c);
  kf_datum *y = task->given.y;
  const double sum = kf_density_in(gas, y);
  const double level = kf_level_at(from, task->cell);
  if (!kf_is_sum_of_fractions(sum) || !(kf_is_finite(level) && level > 0))
    task->load_outcome = KF_BAD_STATE;
  if (!from.is_density) {
    task->pressure = level;
    return;
  }
  const double scale = level / sum;
  KF_SHARED_FOR (i, 1, kf_unknowns(gas)) {
    y[i] *= scale;
  };
}

KF_INLINE void kf_load_forcing(const kf_cells *c, const kf_gas_link *gas,
                               size_t cell, kf_datum *forcing) {
  forcing[0] = c->energy_forcing ? c->energy_forcing[cell] : 0;
  if (c->species_forcing) {
    kf_gather_moles(c, gas, c->species_forcing + kf_species_place(c, cell),
                    forcing + 1);
  } else {
    KF_SHARED_FOR (i, 1, kf_unknowns(gas)) {
      forcing[i] = 0;
    };
  }
}

/* Resets the task, and fills it from the arrays. */
KF_INLINE void kf_read_cell(const kf_cells *c, const kf_gas_link *gas,
                            double dt, size_t cell, kf_cell_task *task) {
  const ptrdiff_t at = kf_scalar_place(c, cell);
  kf_reset_task(task, cell, c->dt ? c->dt[cell] : dt);
  task->given.y[0] = c->temperature[at];
  kf_gather_moles(c, gas, c->species + kf_species_place(c, cell),
                  task->given.y + 1);
  if (c->basis == KF_MASS_FRACTIONS)
    kf_scale_fractions(c, gas, task);
  task->has_forcing = kf_cells_have_forcing(c);
  if (task->has_forcing)
    kf_load_forcing(c, gas, cell, task->given.forcing);
  if (c->step)
    task->step = c->step[cell];
  if (c->energy) {
    task->has_energy = true;
    task->energy_per_kg = c->basis == KF_MASS_FRACTIONS;
    task->energy = c->energy[at];
  }
}

KF_INLINE void kf_scatter_species(const kf_cells *c, const kf_gas_link *gas,
                                  size_t cell, const kf_datum *y,
                                  double density) {
  const double *W = gas->mixture->molar_masses;
  double *host = c->species + kf_species_place(c, cell);
  const double scale = c->basis == KF_MASS_FRACTIONS ? 1 / density : 1;
  const int n = gas->mixture->species_count;
  const ptrdiff_t stride = c->species_stride;
  if (c->basis == KF_CONCENTRATIONS) {
    KF_SHARED_FOR (i, 0, n) {
      host[i * stride] = y[1 + i];
    };
  } else {
    KF_SHARED_FOR (i, 0, n) {
      host[i * stride] = y[1 + i] * W[i] * scale;
    };
  }
}

/* Writes the result of a cell that has succeeded. */
KF_INLINE void kf_write_cell(const kf_cells *c, const kf_gas_link *gas,
                             const kf_cell_task *task, const kf_datum *y) {
  const ptrdiff_t at = kf_scalar_place(c, task->cell);
  const bool weighed = c->density || c->basis == KF_MASS_FRACTIONS;
  const double density = weighed ? kf_density_in(gas, y) : 0;
  if (task->dt > 0)
    kf_scatter_species(c, gas, task->cell, y, density);
  c->temperature[at] = y[0];
  if (c->energy)
    c->energy[at] = task->final_energy;
  if (c->density)
    c->density[at] = density;
  if (c->pressure)
    c->pressure[at] = kf_pressure_in(gas, y);
  if (c->step)
    c->step[task->cell] = task->step;
}

/* Writes what is said of any finished cell. */
KF_INLINE void kf_write_outcome(const kf_cells *c, const kf_cell_task *task,
                                int outcome) {
  if (c->status)
    c->status[task->cell] = outcome;
  if (c->remedies)
    c->remedies[task->cell] = task->remedies;
  /* A call that only recovers T says nothing of what the next step will cost.
   */
  if (c->cost && task->dt != 0)
    c->cost[task->cell] = kf_cost_of(task);
}

/* Counts a finished cell's remedies, and whether it lay outside the range of
 * its thermo or of its reduction. */
KF_INLINE void kf_count_cell(const kf_cell_context *context,
                             const kf_cell_task *task, const kf_datum *y,
                             int outcome, long long *counts) {
  const kf_mixture *mixture = context->gas.mixture;
  counts[KF_EXTRAPOLATED_CELLS] +=
      outcome == KF_DONE &&
      (kf_is_far_extrapolated(mixture, task->given.y[0]) ||
       kf_is_far_extrapolated(mixture, y[0]));
  counts[KF_OUT_OF_RANGE_CELLS] +=
      outcome == KF_DONE && kf_is_reduced(mixture) &&
      (kf_lies_outside(task->given.y[0], mixture->reduced_T) ||
       kf_is_out_of_range(&context->gas, y));
  if (!task->remedies)
    return;
  counts[KF_RETRIED_CELLS] += (task->remedies & KF_RETRIED) != 0;
  counts[KF_CLIPPED_CELLS] += (task->remedies & KF_CLIPPED) != 0;
  counts[KF_RESTORED_CELLS] += (task->remedies & KF_ATOMS_RESTORED) != 0;
}

KF_INLINE void kf_count_work(const kf_cell_task *task, long long *counts) {
  counts[KF_STEPS] += task->steps;
  counts[KF_REJECTED_STEPS] += task->attempts - task->steps;
  counts[KF_RHS_EVALUATIONS] += (long long)task->sources;
  counts[KF_JACOBIAN_EVALUATIONS] += (long long)task->jacobians;
}
