/* Marches cells to their ends. Each lane takes the next cell when it finishes.
 */
#pragma once

#include "kernels/integrators/progress.h"

/* Whoever includes this file defines where cells come from and go to. */
typedef struct kf_lane_source kf_lane_source;

/* Puts the next cell's state into a lane of s->y, and fills in its progress up
 * to the step. Returns false if no cell is left. */
KF_KERNEL bool kf_load_lane(kf_lane_source *feed, kf_stepper *s, int lane,
                            kf_lane_progress *progress);
KF_KERNEL void kf_unload_lane(kf_lane_source *feed, kf_stepper *s, int lane,
                              const kf_lane_progress *progress, int outcome);

#if KF_HAS(SWEEPS)
/* Sees each attempt's outcome, and returns true to end the progress there. */
KF_INLINE bool kf_leaves_early(kf_lane_source *feed, const kf_stepper *s,
                               const kf_clock *clock, int lane);
#endif

/* A lane without a cell is left at its end. */
KF_KERNEL bool kf_fill_lane(kf_lane_source *feed, kf_stepper *s,
                            kf_clock *clock, int lane,
                            kf_lane_progress *progress) {
  KF_LANE(clock->end, lane) = KF_LANE(clock->t, lane);
  if (!kf_load_lane(feed, s, lane, progress))
    return false;
  kf_start_lane(s, clock, lane, progress);
  return true;
}

KF_KERNEL void kf_integrate_lanes(kf_stepper *s, kf_lane_source *feed) {
  kf_clock clock = kf_idle_clock();
  kf_lane_progress progress_of[KF_WIDTH];
  bool taken[KF_WIDTH];
  int count = 0;
  for (int lane = 0; lane < KF_WIDTH; lane++) {
    taken[lane] = kf_fill_lane(feed, s, &clock, lane, &progress_of[lane]);
    count += taken[lane];
    /* A sound state keeps an empty lane off the kernels' slow paths. */
    for (int i = 0; count > 0 && !taken[lane] && i < s->size; i++)
      KF_LANE(s->y[i], lane) = KF_LANE(s->y[i], 0);
  }
  while (count > 0) {
    kf_attempt_step(s, &clock);
    for (int lane = 0; lane < KF_WIDTH; lane++) {
      int outcome = KF_DONE;
      if (!taken[lane])
        continue;
      bool over =
          kf_count_attempt(s, &clock, lane, &progress_of[lane], &outcome);
#if KF_HAS(SWEEPS)
      over |= kf_leaves_early(feed, s, &clock, lane);
#endif
      if (!over)
        continue;
      kf_unload_lane(feed, s, lane, &progress_of[lane], outcome);
      taken[lane] = kf_fill_lane(feed, s, &clock, lane, &progress_of[lane]);
      count -= !taken[lane];
    }
  }
}
