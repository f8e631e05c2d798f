/* Feeds a queue's cells to vector lanes. Built once per instruction set. */
#include "adapters/native/march.h"

#include "adapters/core/queue.h"
#include "support/processor.h"

#include "kernels/lanes_vector.h"
#include "kernels/link_by_pointer.h"

#include "kernels/march.h"

struct kf_feed {
  kf_queue *queue;
  kf_stored *forcing; /* NULL if the batch has none */
  long long *counts;
  kf_ticket tickets[KF_WIDTH];
};

static bool kf_load_lane(kf_feed *feed, kf_stepper *s, int lane,
                         kf_passage *passage) {
  kf_ticket *ticket = &feed->tickets[lane];
  if (!kf_take_cell(feed->queue, ticket))
    return false;
  for (int i = 0; i < s->size; i++)
    KF_LANE(s->y[i], lane) = feed->queue->y[i];
  for (int i = 0; feed->forcing && i < s->size; i++)
    KF_LANE(feed->forcing[i], lane) = feed->queue->forcing[i];
  passage->end = ticket->dt;
  passage->atol = s->settings->atol * ticket->total;
  passage->step = ticket->step;
  return true;
}

static void kf_unload_lane(kf_feed *feed, kf_stepper *s, int lane,
                           const kf_passage *passage, int outcome) {
  for (int i = 0; i < s->size; i++)
    feed->queue->y[i] = KF_LANE(s->y[i], lane);
  feed->tickets[lane].step = passage->step;
  kf_add_counts(feed->counts, passage->attempts, passage->steps,
                KF_LANE(s->sources, lane), KF_LANE(s->jacobians, lane));
  kf_return_cell(feed->queue, &feed->tickets[lane], (kf_cell_status)outcome,
                 passage->attempts);
}

void KF_NAMED_FOR_WIDTH(kf_march_lanes_)(const kf_native *native,
                                         kf_queue *queue, long long *counts) {
  const kf_problem *problem = native->problem;
  const int size = problem->system.size;
  kf_stored *arrays = (kf_stored *)native->arrays;
  kf_feed feed = {.queue = queue, .counts = counts};
  feed.forcing = kf_batch_has_forcing(&queue->supply->batch) ? arrays : NULL;
  kf_stepper stepper;
  kf_call call = {problem->model->tables, (int)problem->kind, feed.forcing,
                  native->work, &stepper.atol};
  kf_start_stepper(&stepper, &native->settings,
                   (kf_link){problem->model->vector, &call}, size,
                   arrays + size);
  kf_march(&stepper, &feed);
}
