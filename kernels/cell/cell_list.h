/* Advances a plain array of cells, for generated code that runs without the
 * library. */
#pragma once

#include "kernels/cell/physical.h"
#include "kernels/integrators/settings_check.h"
#include "kernels/reactor/bordered_solve.h"
#include "kernels/reactor/jacobian.h"
#include "kernels/reactor/link_direct.h"

#include "kernels/cell/lane_loop.h"

struct kf_lane_source {
  kf_datum *states; /* one y after another */
  kf_scalar *steps; /* these two may be NULL */
  int *outcomes;
  kf_scalar dt;
  size_t count, next, failures;
  size_t cells[KF_WIDTH]; /* in each lane */
};

KF_INLINE void kf_report_cell(kf_lane_source *feed, size_t cell, int outcome) {
  feed->failures += outcome != KF_DONE;
  if (feed->outcomes)
    feed->outcomes[cell] = outcome;
}

KF_INLINE int kf_fault_of_cell(const kf_lane_source *feed, const kf_datum *y,
                               int size) {
  if (kf_unphysical(y, size - 1))
    return KF_BAD_STATE;
  return !kf_is_finite(feed->dt) || feed->dt < (kf_scalar)KF_C(0) ? KF_BAD_DT
                                                                  : KF_DONE;
}

KF_KERNEL bool kf_load_lane(kf_lane_source *feed, kf_stepper *s, int lane,
                            kf_lane_progress *progress) {
  const kf_scalar zero = (kf_scalar)KF_C(0);
  while (feed->next < feed->count) {
    const size_t cell = feed->next++;
    const kf_datum *y = feed->states + cell * (size_t)s->size;
    const int fault = kf_fault_of_cell(feed, y, s->size);
    if (fault != KF_DONE || !(zero < feed->dt)) {
      kf_report_cell(feed, cell, fault);
      continue;
    }
    for (int i = 0; i < s->size; i++)
      KF_LANE(s->y[i], lane) = y[i];
    feed->cells[lane] = cell;
    progress->end = feed->dt;
    progress->atol = (kf_real)s->settings->atol * kf_moles_in(y, s->size - 1);
    progress->step = feed->steps && kf_is_finite(feed->steps[cell])
                         ? feed->steps[cell]
                         : zero;
    return true;
  }
  return false;
}

/* A cell that fails keeps its input. */
KF_KERNEL void kf_unload_lane(kf_lane_source *feed, kf_stepper *s, int lane,
                              const kf_lane_progress *progress, int outcome) {
  const size_t cell = feed->cells[lane];
  kf_datum *y = (kf_datum *)s->error; /* idle between steps */
  for (int i = 0; i < s->size; i++)
    y[i] = KF_LANE(s->y[i], lane);
  if (outcome == KF_DONE && kf_unphysical(y, s->size - 1))
    outcome = KF_BAD_RESULT;
  kf_report_cell(feed, cell, outcome);
  if (outcome != KF_DONE)
    return;
  for (int i = 0; i < s->size; i++)
    feed->states[cell * (size_t)s->size + (size_t)i] = y[i];
  if (feed->steps)
    feed->steps[cell] = progress->step;
}

/* In scalars: the reactor's workspace, then a stepper's for any settings. */
KF_KERNEL size_t kf_list_work_size(const void *tables) {
  const int size = kf_tables_of(tables)->species_count + 1;
  kf_settings settings = kf_default_settings();
  settings.gmres_restart = size;
  size_t most = 0;
  for (int solver = KF_SPARSE; solver <= KF_GMRES; solver++) {
    settings.linear_solver = solver;
    const size_t needed = kf_stepper_size(&settings, size);
    most = kf_has_linear_solver(solver) && needed > most ? needed : most;
  }
  return kf_work_size(tables) + most * KF_WIDTH;
}

/* Returns the number of cells that failed. */
KF_KERNEL size_t kf_advance_list(kf_call *call, const kf_settings *settings,
                                 size_t count, kf_datum *states, kf_scalar dt,
                                 kf_scalar *steps, int *outcomes) {
  kf_lane_source feed = {states, steps, outcomes, dt, count, 0, 0, {0}};
  if (kf_settings_fault(settings) || call->base.unknown) {
    for (size_t cell = 0; cell < count; cell++)
      kf_report_cell(&feed, cell, KF_BAD_SETTINGS);
    return count;
  }
  kf_stepper stepper;
  kf_call own = *call;
  own.trace = &stepper.atol;
  kf_start_stepper(
      &stepper, settings, &own, kf_tables_of(call->tables)->species_count + 1,
      (kf_stored *)call->work + kf_work_size(call->tables) / KF_WIDTH);
  kf_integrate_lanes(&stepper, &feed);
  return feed.failures;
}
