/* Cells on vector lanes. Each lane has its own time and step, and takes the
 * next cell when it finishes. Built once per instruction set. */
#include "adapters/native/march.h"

#include "adapters/core/queue.h"
#include "support/processor.h"

#include "kernels/lanes_vector.h"

#include "kernels/step_control.h"

typedef struct seat {
  kf_ticket ticket;
  long long attempts;
  bool taken;
} seat;

typedef struct march {
  kf_clock clock;
  kf_stepper stepper;
  const kf_native *native;
  kf_queue *queue;
  kf_lane *forcing; /* NULL if the batch has none */
  seat seats[KF_WIDTH];
} march;

static double *in_lane(kf_lane *value, int lane) {
  return (double *)value + lane;
}

static void start_lane(march *m, int lane, const kf_ticket *ticket) {
  for (int i = 0; i < m->stepper.size; i++)
    *in_lane(&m->stepper.y[i], lane) = m->queue->y[i];
  for (int i = 0; m->forcing && i < m->stepper.size; i++)
    *in_lane(&m->forcing[i], lane) = m->queue->forcing[i];
  *in_lane(&m->clock.t, lane) = 0;
  *in_lane(&m->clock.end, lane) = ticket->dt;
  *in_lane(&m->clock.atol, lane) =
      m->native->problem->config->atol * ticket->total;
  *in_lane(&m->clock.h, lane) = ticket->step;
  *in_lane(&m->clock.rejections, lane) = 0;
}

static bool fill_seat(march *m, int lane) {
  seat *s = &m->seats[lane];
  s->attempts = 0;
  s->taken = kf_take_cell(m->queue, &s->ticket);
  if (s->taken)
    start_lane(m, lane, &s->ticket);
  return s->taken;
}

/* Returns the lane's cell if it has finished or failed, and says so. */
static bool vacate_if_over(march *m, int lane) {
  seat *s = &m->seats[lane];
  const bool finished = *in_lane(&m->clock.t, lane) >= s->ticket.dt;
  const kf_cell_status outcome =
      finished
          ? KF_CELL_OK
          : kf_reason_to_stop(m->native, *in_lane(&m->clock.stuck, lane) != 0,
                              s->attempts);
  if (!finished && outcome == KF_CELL_OK)
    return false;
  for (int i = 0; i < m->stepper.size; i++)
    m->queue->y[i] = *in_lane(&m->stepper.y[i], lane);
  s->ticket.step = *in_lane(&m->clock.h, lane);
  kf_return_cell(m->queue, &s->ticket, outcome, s->attempts);
  return true;
}

/* Lanes that never get a cell shadow the first, so they hold a sound state. */
static int fill_all_seats(march *m) {
  if (!fill_seat(m, 0))
    return 0;
  for (int lane = 1; lane < KF_WIDTH; lane++)
    start_lane(m, lane, &m->seats[0].ticket);
  int taken = 1;
  for (int lane = 1; lane < KF_WIDTH; lane++)
    taken += fill_seat(m, lane);
  return taken;
}

void KF_NAMED_FOR_WIDTH(kf_march_lanes_)(const kf_native *native,
                                         kf_queue *queue, long long *counts) {
  const kf_problem *problem = native->problem;
  const kf_accuracy accuracy = {problem->config->rtol, problem->config->step};
  const int size = problem->system.size;
  kf_lane *arrays = (kf_lane *)native->arrays;
  march m = {.native = native, .queue = queue};
  m.forcing = kf_batch_has_forcing(&queue->supply->batch) ? arrays : NULL;
  kf_call call = {problem->model->tables, (int)problem->kind,
                  (const double *)m.forcing, native->work};
  m.stepper = kf_stepper_on(&native->method, problem->model->vector, &call,
                            size, arrays + size);

  for (int taken = fill_all_seats(&m); taken > 0;) {
    kf_begin_step(&m.stepper);
    kf_commit_step(&m.stepper, kf_attempt_step(&m.stepper, accuracy, &m.clock));
    for (int lane = 0; lane < KF_WIDTH; lane++) {
      if (!m.seats[lane].taken)
        continue;
      m.seats[lane].attempts++;
      kf_count_attempt(native, *in_lane(&m.clock.rejections, lane) == 0,
                       counts);
      if (vacate_if_over(&m, lane) && !fill_seat(&m, lane))
        taken--;
    }
  }
}
