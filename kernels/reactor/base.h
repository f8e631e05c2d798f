/* The closed reactors, by the numbers that users choose them with. */
#pragma once

#include "kernels/lanes/dialect.h"
#include "kernels/tables/call.h"

enum {
  KF_AT_CONSTANT_VOLUME,
  KF_AT_CONSTANT_PRESSURE,
  KF_AT_CONSTANT_ENTHALPY_DENSITY,
  KF_AT_CONSTANT_TEMPERATURE
};

KF_INLINE kf_base kf_base_of(int reactor) {
  kf_base base;
  base.unknown =
      reactor < KF_AT_CONSTANT_VOLUME || reactor > KF_AT_CONSTANT_TEMPERATURE;
  /* Expansion carries an unknown base's NaN to every species. */
  base.expands = reactor == KF_AT_CONSTANT_PRESSURE || base.unknown;
  base.in_enthalpy = reactor == KF_AT_CONSTANT_PRESSURE ||
                     reactor == KF_AT_CONSTANT_ENTHALPY_DENSITY;
  base.isothermal = reactor == KF_AT_CONSTANT_TEMPERATURE;
  return base;
}

/* A call on a base without any terms. */
KF_INLINE kf_call kf_call_on(const void *tables, kf_base base, void *work) {
  const kf_call call = {tables, base, work, NULL, NULL, NULL, NULL};
  return call;
}
