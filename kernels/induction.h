/* The absolute tolerance while a gas has hardly begun to react.
 *
 * A slow ignition grows from radicals far below any usual atol. An error in
 * them is an error in the delay, and one long step can damp them for good. So
 * atol is held to a small share of how far the gas has reacted: the most that
 * any concentration has changed by, with a change in T counted as the same
 * share of the total. Round-off is in proportion to that too, so this can
 * always be met. */
#pragma once

#include "dialect.h"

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
