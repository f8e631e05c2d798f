/* The arguments that every evaluation of a reactor shares. */
#pragma once

#include <stdbool.h>

/* A reactor is a base plus terms: see kernels/reactor/terms.h. The base is a
 * closed vessel of reacting gas. */
typedef struct kf_base {
  bool expands;     /* the pressure is held, and not the volume */
  bool in_enthalpy; /* the energy equation is in h and cp, not in u and cv */
  bool isothermal;
  bool unknown; /* the caller named no base, so every result is NaN */
} kf_base;

/* Arrays of lanes are untyped here, so that code for any number of lanes can
 * share this struct. Each holds every value's lanes side by side, and is
 * aligned as a lane is. */
typedef struct kf_call {
  const void *tables;
  kf_base base;
  void *work;

  /* NULL, or what the terms supply, laid out as y: heat in W/m^3, then each
   * species in kmol/(m^3 s). */
  const void *supply;

  /* NULL, or one lane: the rate (dV/dt) / V that the terms impose on a base
   * that does not expand by itself. */
  const void *dilution;

  /* NULL, or one lane: the concentration below which fractional orders are
   * smoothed. See kf_power_product. */
  const void *trace;

  /* NULL, or for each reaction a constant that multiplies both its rates. */
  const void *multipliers;
} kf_call;
