/* The operations of float_interface.h. This file is compiled with float as the
 * number type, and vector lanes. */
#pragma once

#include "kernels/reactor/bordered_solve.h"
#include "kernels/reactor/float_interface.h"
#include "kernels/reactor/link_direct.h"

#include "kernels/integrators/progress.h"

/* The head of the block. The forcing, the stepper's arrays and the reactor's
 * workspace follow it. */
typedef struct kf_float_lanes {
  kf_stepper stepper;
  kf_clock clock;
  kf_settings settings;
  kf_call call;
  kf_method last_step;
  kf_lane_progress progress[KF_WIDTH];
  kf_stored *forcing; /* NULL if the batch has none */
  bool has_cells;
} kf_float_lanes;

KF_KERNEL size_t kf_float_block_size(const void *tables) {
  const kf_tables *m = kf_tables_of(tables);
  const int size = m->species_count + 1;
  const kf_settings settings = kf_default_settings();
  const size_t lanes = (size_t)size + kf_stepper_size(&settings, size) +
                       kf_lay_out(m, NULL, true).size;
  return 1 +
         (sizeof(kf_float_lanes) + lanes * sizeof(kf_stored)) / sizeof(double);
}

KF_KERNEL void kf_set_up_float_lanes(void *block, const kf_float_setup *setup) {
  kf_float_lanes *f = (kf_float_lanes *)block;
  const int size = kf_tables_of(setup->tables)->species_count + 1;
  kf_stored *forcing = (kf_stored *)(f + 1);
  kf_stored *arrays = forcing + size;
  f->settings = *setup->settings;
  f->forcing = setup->has_forcing ? forcing : NULL;
  f->call = kf_call_on(setup->tables, setup->base,
                       arrays + kf_stepper_size(&f->settings, size));
  f->call.supply = f->forcing;
  f->call.trace = &f->stepper.atol;
  kf_start_stepper(&f->stepper, &f->settings, KF_FINAL_STATE, &f->call, size,
                   arrays);
  f->stepper.forcing = f->forcing;
  f->last_step = kf_third_order_exprb();
  f->stepper.last_step = f->settings.method == KF_EXPRB4 ? &f->last_step : NULL;
  f->clock = kf_idle_clock();
  f->has_cells = false;
}

/* Each value is split into a float and a remainder: see KF_PARTS. */
KF_INLINE void kf_load_float_lane(kf_float_lanes *f, int lane,
                                  const kf_float_start *start) {
  kf_stored *y = f->stepper.y;
  const int size = f->stepper.size;
  for (int i = 0; i < size; i++) {
    const kf_real rounded = (kf_real)start->y[i];
    KF_LANE(y[i], lane) = rounded;
    KF_LANE(y[size + i], lane) = (kf_real)(start->y[i] - (double)rounded);
  }
  for (int i = 0; f->forcing && i < size; i++)
    KF_LANE(f->forcing[i], lane) = (kf_real)start->forcing[i];
}

KF_KERNEL void kf_enter_float_lane(void *block, int lane,
                                   const kf_float_start *start) {
  kf_float_lanes *f = (kf_float_lanes *)block;
  /* The first cell's state keeps the empty lanes off the kernels' slow paths.
   */
  for (int other = 0; !f->has_cells && other < KF_WIDTH; other++)
    kf_load_float_lane(f, other, start);
  f->has_cells = true;
  kf_load_float_lane(f, lane, start);
  f->progress[lane].end = (kf_real)start->end;
  f->progress[lane].atol = (kf_real)start->atol;
  f->progress[lane].step = 0;
  kf_start_lane(&f->stepper, &f->clock, lane, &f->progress[lane]);
}

KF_INLINE kf_float_report kf_report_float_lane(kf_float_lanes *f, int lane) {
  kf_lane_progress *progress = &f->progress[lane];
  kf_float_report report;
  report.over =
      kf_count_attempt(&f->stepper, &f->clock, lane, progress, &report.outcome);
  report.accepted = !(KF_LANE(f->clock.rejections, lane) > 0);
  report.breaks_down = !isfinite(KF_LANE(f->stepper.result[0], lane));
  report.t =
      (double)KF_LANE(f->clock.t, lane) + (double)KF_LANE(f->clock.carry, lane);
  report.step = (double)progress->step;
  report.sources = (double)KF_LANE(f->stepper.sources, lane);
  report.jacobians = (double)KF_LANE(f->stepper.jacobians, lane);
  report.attempts = progress->attempts;
  report.steps = progress->steps;
  return report;
}

KF_KERNEL void kf_attempt_in_float(void *block, unsigned lanes,
                                   kf_float_report *reports) {
  kf_float_lanes *f = (kf_float_lanes *)block;
  for (int lane = 0; lane < KF_WIDTH; lane++)
    if (!(lanes >> lane & 1))
      KF_LANE(f->clock.end, lane) = KF_LANE(f->clock.t, lane);
  kf_attempt_step(&f->stepper, &f->clock);
  for (int lane = 0; lane < KF_WIDTH; lane++)
    if (lanes >> lane & 1)
      reports[lane] = kf_report_float_lane(f, lane);
}

KF_KERNEL void kf_read_float_lane(const void *block, int lane, double *y) {
  const kf_stepper *s = &((const kf_float_lanes *)block)->stepper;
  for (int i = 0; i < s->size; i++)
    y[i] = (double)KF_LANE(s->y[i], lane) +
           (double)KF_LANE(s->y[s->size + i], lane);
}

static const kf_float_operations kf_float_integrator = {KF_WIDTH,
                                                        kf_float_block_size,
                                                        kf_set_up_float_lanes,
                                                        kf_enter_float_lane,
                                                        kf_attempt_in_float,
                                                        kf_read_float_lane};
