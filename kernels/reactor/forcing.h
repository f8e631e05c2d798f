/* The term for a constant supply of heat and species, such as a flow's own
 * terms over one time step. Cells have no other term, so they hand their
 * forcing straight to the base, as kf_call's supply. */
#pragma once

#include "kernels/reactor/terms.h"

typedef struct kf_forcing {
  kf_stored *values; /* laid out as y */
  int size;
} kf_forcing;

KF_KERNEL void kf_add_forcing(void *data, const kf_lane *t, const kf_stored *y,
                              kf_exchange *exchange) {
  const kf_forcing *forcing = (const kf_forcing *)data;
  (void)t, (void)y;
  for (int i = 0; i < forcing->size; i++)
    exchange->supply[i] += forcing->values[i];
}

KF_INLINE kf_term kf_forcing_term(kf_forcing *forcing) {
  const kf_term term = {forcing, false, kf_add_forcing, NULL, NULL, 0, NULL, 0};
  return term;
}
