/* The absolute tolerance while a gas has hardly begun to react.
 *
 * A slow ignition grows from radicals far below any usual atol. An error in
 * them is an error in the delay, and one long step can damp them for good. So
 * atol is held to a small share of how far the gas has reacted: the most that
 * any concentration has changed by. Round-off is in proportion to that too, so
 * this can always be met. */
#pragma once

#include "dialect.h"

/* A linear solve spreads the round-off of a change in T to the species, so a
 * gas that is only heated must count as reacting too. This is the change in
 * concentration that one kelvin counts as. It is less than any reaction needs
 * to warm the gas by that much, so a reaction's own heat leaves atol alone. */
KF_INLINE kf_lane kf_reacted_per_kelvin(KF_IN(kf_lane) total,
                                        KF_IN(kf_lane) T) {
  return KF_C(0.01) * total / T;
}

KF_INLINE kf_lane kf_induction_atol(KF_IN(kf_lane) atol, kf_real rtol,
                                    KF_IN(kf_lane) reacted) {
  /* The least atol must keep its reciprocal finite. */
#if KF_HAS(DOUBLE)
  const kf_lane least = KF_C(1e-30) * atol + KF_TINY;
#else
  const kf_lane least = KF_C(1e-9) * atol + KF_TINY;
#endif
  return kf_min(kf_max(KF_C(10) * rtol * reacted, least), atol);
}
