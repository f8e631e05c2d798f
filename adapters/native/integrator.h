/* The two ways to drive the native stepper. */
#pragma once

#include "kernels/reactor/descriptor.h"
#include "library/solver/backend.h"

/* Cells out of the queue at once: one in the lane, and one for the trial. */
enum { KF_HELD_PER_LANE = 2 };

typedef struct kf_native {
  const kf_problem *problem;
  kf_settings settings;
  kf_settings history;  /* for a run */
  kf_settings safer;    /* for a cell's second try */
  bool shortcuts;       /* auto's, which serve cells alone */
  double *arrays;       /* the stepper's and one more y, on the widest lanes */
  double *trial_arrays; /* the same again, for the shortcuts */
  double *lone_arrays;  /* and on one lane */
  double *held;         /* each held cell's y and forcing */
  double *work;         /* the model's, on those lanes; NULL without a model */
} kf_native;

/* The length of the arrays, in lanes. */
size_t kf_native_array_size(const kf_settings *settings, int size);

/* One state of any system, on one lane. */
kf_cell_status kf_integrate_history(const kf_native *native, kf_ivp *ivp);

/* A queue of cells, on this many lanes. */
void kf_advance_on_lanes_1(const kf_native *native, kf_queue *queue,
                           long long *counts);
void kf_advance_on_lanes_2(const kf_native *native, kf_queue *queue,
                           long long *counts);
void kf_advance_on_lanes_4(const kf_native *native, kf_queue *queue,
                           long long *counts);
void kf_advance_on_lanes_8(const kf_native *native, kf_queue *queue,
                           long long *counts);

static inline void kf_add_counts(long long *counts, long long attempts,
                                 long long steps, double sources,
                                 double jacobians) {
  counts[KF_STEPS] += steps;
  counts[KF_REJECTED_STEPS] += attempts - steps;
  counts[KF_RHS_EVALUATIONS] += (long long)sources;
  counts[KF_JACOBIAN_EVALUATIONS] += (long long)jacobians;
}
