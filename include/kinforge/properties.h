/* What a flow solver asks of its gas, on the host's own arrays. */
#ifndef KINFORGE_PROPERTIES_H
#define KINFORGE_PROPERTIES_H

#include <kinforge/solver.h>

/* Where one property goes. It is not computed if `values` is NULL.
 *
 * Cell c's value is values[c * cell_stride], and the stride is 1 unless given.
 * A property of each species adds i * species_stride. Its strides default as
 * those of kf_cells' species do, whatever strides the cells have. */
typedef struct kf_field {
  double *values;
  ptrdiff_t cell_stride;
  ptrdiff_t species_stride;
} kf_field;

/* Give only the outputs that you want:
 *
 *   kf_properties wanted = {sizeof wanted, .cp.values = cp};
 *
 * In C++, start from KF_INIT(kf_properties). Energies include formation. */
typedef struct kf_properties {
  size_t struct_size; /* sizeof(kf_properties) */

  /* One value for each cell. The first two serve where the strides of the
   * cells' own density and pressure do not suit. */
  kf_field density, pressure;         /* kg/m^3 and Pa */
  kf_field molar_mass;                /* the mean, in kg/kmol */
  kf_field cp, cv, entropy;           /* J/(kg K) */
  kf_field enthalpy, internal_energy; /* J/kg */
  kf_field sound_speed;               /* at frozen composition, in m/s */
  kf_field heat_release;              /* W/m^3 */
  kf_field viscosity;                 /* Pa s */
  kf_field conductivity;              /* W/(m K) */

  /* In s, for PaSR and EDC models: the total concentration, over the mean rate
   * at which the reactions, running forwards, make their products. It is
   * DBL_MAX where nothing reacts. */
  kf_field time_scale;

  /* One value for each species of each cell. */
  kf_field mole_fractions, mass_fractions;
  kf_field concentrations;     /* kmol/m^3 */
  kf_field species_enthalpies; /* J/kg */
  kf_field species_cp;         /* J/(kg K) */

  /* Net, in kmol/(m^3 s) if the cells hold concentrations, and kg/(m^3 s)
   * otherwise. */
  kf_field production_rates;

  /* Mixture-averaged, in m^2/s, for a gradient of mole fraction. */
  kf_field diffusion;

  /* Multicomponent transport. The conductivity is one value, in W/(m K). Each
   * species' Soret mass flux is -thermal_diffusion grad ln T, in kg/(m^2 s). */
  kf_field multicomponent_conductivity, thermal_diffusion;

  /* For n species, n * n values in m^2/s, which lie species_stride apart. Value
   * k + j * n is Cantera's and CHEMKIN's D_kj, for species k's flux and species
   * j's gradient. */
  kf_field multicomponent_diffusion;
} kf_properties;

/* Evaluates every cell, on vector lanes and the solver's threads.
 *
 * The cells are read and checked as by kf_solver_advance with a dt of 0, and so
 * receive T from their energy, and their density and pressure. Their dt,
 * forcing, step, cost and remedies are not used. `wanted` may be NULL.
 *
 * A cell that fails gets the reason in its status, and nothing else of it is
 * written. The others are evaluated, and the call returns KF_CELLS_FAILED.
 * kf_solver_cell_reason and kf_solver_save_failed then work, with a dt of 0.
 * A cell's results do not depend on the other cells, bit for bit. */
KF_API kf_status kf_solver_properties(kf_solver *solver, const kf_cells *cells,
                                      const kf_properties *wanted,
                                      kf_error *error);

#endif
