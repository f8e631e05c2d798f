/* A reactor, as the kernels see it. */
#pragma once

enum kf_reactor_code {
  KF_AT_CONSTANT_VOLUME,
  KF_AT_CONSTANT_PRESSURE,
  KF_AT_CONSTANT_ENTHALPY_DENSITY,
  KF_AT_CONSTANT_TEMPERATURE,
  KF_AT_CONSTANT_PRESSURE_AND_TEMPERATURE /* under a stirred reactor */
};

/* Arrays of lanes go untyped wherever code for different lanes shares a type.
 * Each holds every value's lanes side by side, and is aligned as they are. */
typedef struct kf_call {
  const void *tables;
  int kind;
  const void *forcing; /* laid out as y, or NULL */
  void *work;

  /* One lane, or NULL for none: the concentration below which a solver has
   * fractional orders smoothed. See kf_power_product. With one, dT/dt is not
   * finite where the heat capacity is negative. */
  const void *trace;

  /* NULL, or for each reaction a constant that multiplies both its rates. */
  const void *multipliers;
} kf_call;
