/* Properties of one cell's state y. The thermo is reached through
 * KF_ASK_THERMO, so one of the link_ headers comes first. */
#pragma once

#include "kernels/cell/physical.h"
#include "kernels/integrators/settings.h"
#include "kernels/tables/call.h"
#include "kernels/tables/tables.h"

/* A mechanism, as the stages of the pipeline reach it. */
typedef struct kf_gas_link {
  const kf_mixture *mixture;
  const void *tables;
  const struct kf_cell_operations *operations; /* NULL in generated code */
} kf_gas_link;

/* The length of y. */
KF_INLINE int kf_unknowns(const kf_gas_link *gas) {
  return gas->mixture->species_count + 1;
}

KF_INLINE kf_scalar kf_total_in(const kf_gas_link *gas, const kf_datum *y) {
  return kf_moles_in(y, gas->mixture->species_count);
}

KF_INLINE kf_scalar kf_density_in(const kf_gas_link *gas, const kf_datum *y) {
  kf_scalar density = KF_SCALAR_OF(0);
  KF_SHARED_FOLD (i, 1, kf_unknowns(gas), KF_SUM, density) {
    density += gas->mixture->molar_masses[i - 1] * y[i];
  };
  return density;
}

KF_INLINE kf_scalar kf_pressure_in(const kf_gas_link *gas, const kf_datum *y) {
  return kf_total_in(gas, y) * KF_R * y[0];
}

/* Scales the concentrations to the pressure P, and returns the factor. */
KF_KERNEL kf_scalar kf_scale_to_pressure(const kf_gas_link *gas, kf_scalar P,
                                         kf_datum *y) {
  const kf_scalar factor = P / kf_pressure_in(gas, y);
  KF_SHARED_FOR (i, 1, kf_unknowns(gas)) {
    y[i] *= factor;
  };
  return factor;
}

/* The enthalpy or else the internal energy, in J/m^3. */
KF_INLINE kf_scalar kf_energy_in(const kf_gas_link *gas, bool enthalpy,
                                 const kf_datum *y) {
  kf_scalar unused;
  return KF_ASK_THERMO(gas, energy_density, enthalpy, y, &unused);
}

/* cp or else cv, in J/(m^3 K). */
KF_INLINE kf_scalar kf_heat_capacity_in(const kf_gas_link *gas, bool enthalpy,
                                        const kf_datum *y) {
  kf_scalar capacity;
  KF_ASK_THERMO(gas, energy_density, enthalpy, y, &capacity);
  return capacity;
}

/* Sets y[0], which is also the guess, from an energy in J/m^3. Returns false
 * and leaves y alone if no temperature has that energy. */
KF_INLINE bool kf_find_T(const kf_gas_link *gas, bool enthalpy,
                         kf_scalar energy, kf_datum *y) {
  kf_scalar T = y[0];
  const bool found =
      KF_ASK_THERMO(gas, temperature, enthalpy, energy, y + 1, &T);
  y[0] = T;
  return found;
}

KF_KERNEL bool kf_is_physical_gas(const kf_gas_link *gas, const kf_datum *y) {
  return kf_inspect(y, gas->mixture->species_count).fault == KF_PHYSICAL;
}

/* Extrapolated far enough, the thermo gives a gas no positive heat capacity.
 * Inside its range only damaged data do that, and then dT/dt is not finite. */
KF_INLINE bool kf_lacks_heat_capacity(const kf_gas_link *gas,
                                      const kf_datum *y) {
  return kf_is_far_extrapolated(gas->mixture, y[0]) &&
         !kf_above_zero(kf_heat_capacity_in(gas, false, y));
}

/* The outcome for a result y. */
KF_INLINE int kf_check_result(const kf_gas_link *gas, const kf_datum *y) {
  if (!kf_is_physical_gas(gas, y))
    return KF_BAD_RESULT;
  return kf_lacks_heat_capacity(gas, y) ? KF_NEGATIVE_HEAT_CAPACITY : KF_DONE;
}

/* Replaces the outcome of a failure at y by its true cause, if y shows one. T
 * changes infinitely fast as the heat capacity nears zero, so a solver stops
 * short of that. No real gas has less than 1.5 R. */
KF_KERNEL int kf_explain_failure(const kf_gas_link *gas, kf_base base,
                                 const kf_datum *y, int outcome) {
  if (base.isothermal || !kf_is_physical_gas(gas, y))
    return outcome;
  return kf_heat_capacity_in(gas, base.in_enthalpy, y) <
                 KF_C(0.5) * KF_R * kf_total_in(gas, y)
             ? KF_NEGATIVE_HEAT_CAPACITY
             : outcome;
}
