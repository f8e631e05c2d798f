/* Feeds a queue's cells to vector lanes. Built once per instruction set. */
#include "adapters/native/explicit_step.h"

#include "library/block/undershoot.h"
#include "support/processor.h"

#include "kernels/cell/lane_loop.h"

struct kf_lane_source {
  engine marcher;
  explicit_stage explicit_stage;
  kf_cell_task *cells[KF_WIDTH];
  unsigned attempts[KF_WIDTH];
  const kf_criterion *criterion; /* NULL outside a sweep */
  kf_watcher watchers[KF_WIDTH];
};

static bool kf_load_lane(kf_lane_source *feed, kf_stepper *s, int lane,
                         kf_lane_progress *progress) {
  kf_cell_task *c = feed->cells[lane] = next_to_march(&feed->explicit_stage);
  if (!c)
    return false;
  put_in_lane(&feed->marcher, c, lane);
  feed->attempts[lane] = 0;
  progress->end = c->dt;
  progress->atol = s->settings->atol * c->total;
  progress->step = c->step;
  if (feed->criterion) {
    kf_start_watching(&feed->watchers[lane], feed->criterion, c->start);
    c->watcher = &feed->watchers[lane];
  }
  return true;
}

/* Few cells take so many steps, so the rest are spared the question. */
static bool gives_up(kf_lane_source *feed, const kf_stepper *s, int lane) {
  enum { EVERY = 32 };
  const kf_queue *queue = feed->explicit_stage.queue;
  if (++feed->attempts[lane] % EVERY != 0 ||
      !kf_has_undershoot(&queue->supply->batch, feed->cells[lane]))
    return false;
  take_result(&feed->explicit_stage, s->y, lane);
  return kf_gives_up(queue->worker, feed->cells[lane], queue->result);
}

KF_INLINE bool kf_leaves_early(kf_lane_source *feed, const kf_stepper *s,
                               const kf_clock *clock, int lane) {
  if (!feed->criterion)
    return gives_up(feed, s, lane);
  return KF_LANE(clock->rejections, lane) == 0 &&
         kf_watch_step(&feed->watchers[lane], KF_LANE(clock->t, lane),
                       &KF_LANE(s->y[0], lane), KF_WIDTH);
}

static void kf_unload_lane(kf_lane_source *feed, kf_stepper *s, int lane,
                           const kf_lane_progress *progress, int outcome) {
  kf_cell_task *c = feed->cells[lane];
  c->step = progress->step;
  c->cost += kf_cost_of(KF_LANE(s->sources, lane), KF_LANE(s->jacobians, lane));
  kf_add_counts(feed->explicit_stage.counts, progress->attempts,
                progress->steps, KF_LANE(s->sources, lane),
                KF_LANE(s->jacobians, lane));
  discharge(&feed->explicit_stage, c, s->y, lane, outcome);
}

void KF_NAMED_FOR_WIDTH(kf_advance_on_lanes_)(const kf_native *native,
                                              kf_queue *queue,
                                              long long *counts) {
  kf_lane_source feed;
  feed.criterion = queue->supply->criterion;
  start_explicit_stage(&feed.explicit_stage, native, queue, counts);
  start_engine(&feed.marcher, native, queue, native->arrays);
  const kf_method brief = kf_brief_exprb();
  /* For a sweep's delays, the second try's method needs fewer steps. */
  if (native->shortcuts && feed.criterion)
    feed.marcher.stepper.method = kf_method_of(native->safer.method);
  else if (native->shortcuts && native->settings.method == KF_EXPRB4)
    feed.marcher.stepper.brief = &brief;
  kf_integrate_lanes(&feed.marcher.stepper, &feed);
}
