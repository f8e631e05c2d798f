/* The absolute tolerance while a gas has hardly begun to react.
 *
 * A slow ignition grows from radicals far below any usual atol. An error in
 * them is an error in the delay, and one long step can damp them for good. So
 * atol is held to a small share of how far the gas has reacted: the most that
 * any concentration has changed by. Round-off is in proportion to that too, so
 * this can always be met. */
#pragma once

#include "kernels/lanes/dialect.h"

KF_INLINE kf_lane kf_induction_atol(KF_IN(kf_lane) atol, kf_real rtol,
                                    KF_IN(kf_lane) reacted) {
  /* The least atol must keep its reciprocal finite. */
#if KF_HAS(DOUBLE)
  const kf_lane least = KF_C(1e-30) * atol + KF_TINY;
#else
#if KF_HAS(FLOAT_STAGE)
  const kf_lane least = kf_splat(KF_TINY);
#else
  const kf_lane least = KF_C(1e-9) * atol + KF_TINY;
#endif
#endif
  return kf_min(kf_max(KF_C(10) * rtol * reacted, least), atol);
}

/* The slower a gas reacts, the scarcer are the radicals that carry the
 * reaction. This share of atol follows them: it is 1 up to a thousand
 * collisions, and falls in proportion to 1e-9. */
KF_INLINE kf_lane kf_radical_share(KF_IN(kf_lane) collisions) {
  return kf_max(kf_splat(KF_C(1e-9)),
                KF_C(1e3) / kf_max(kf_splat(KF_C(1e3)), collisions));
}

/* Over a step of many seconds, radicals far below even that atol can carry an
 * ignition. So a loose rtol counts for less in atol as the step grows, down to
 * an rtol of 1e-6. */
KF_INLINE kf_lane kf_share_in_long_step(double rtol,
                                        KF_IN(kf_lane) collisions) {
  const kf_real least = (kf_real)(rtol > 1e-6 ? 1e-6 / rtol : 1);
  return kf_max(kf_splat(least), kf_radical_share(KF_C(1e-6) * collisions));
}

/* How much of a change counts as reaction where there is forcing, which changes
 * a gas that has not reacted at all. The change in a trace counts in full.
 * Any other counts only over a time too short for a slow ignition. `amount`
 * includes what the forcing supplies. */
KF_INLINE kf_lane kf_forced_weight(KF_IN(kf_lane) amount, KF_IN(kf_lane) total,
                                   KF_IN(kf_lane) time) {
  const kf_lane share = kf_radical_share(KF_COLLISIONS(total, time));
  return kf_select(kf_less(amount, KF_C(1e-6) * total), kf_splat(KF_C(1)),
                   share * share * share);
}
