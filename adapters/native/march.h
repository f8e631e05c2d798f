/* The two ways to drive the native stepper. */
#pragma once

#include "adapters/core/adapter.h"
#include "kernels/descriptor.h"
#include "kernels/rosenbrock_tableau.h"

typedef struct kf_native {
  const kf_problem *problem;
  kf_rosenbrock method;
  double *arrays; /* KF_NATIVE_ARRAYS of y's length, on the widest lanes */
  double *work;   /* the model's, on vector lanes; NULL without them */
} kf_native;

/* The stepper's, and one more for the forcing or a saved state. */
enum { KF_NATIVE_ARRAYS = 4 + KF_MOST_STAGES };

/* One state of any system, on one lane. */
kf_cell_status kf_march_one(const kf_native *native, kf_trip *trip);

/* A queue of cells, on this many lanes. */
void kf_march_lanes_1(const kf_native *native, kf_queue *queue,
                      long long *counts);
void kf_march_lanes_2(const kf_native *native, kf_queue *queue,
                      long long *counts);
void kf_march_lanes_4(const kf_native *native, kf_queue *queue,
                      long long *counts);
void kf_march_lanes_8(const kf_native *native, kf_queue *queue,
                      long long *counts);

static inline void kf_count_attempt(const kf_native *native, bool accepted,
                                    long long *counts) {
  counts[accepted ? KF_STEPS : KF_REJECTED_STEPS]++;
  counts[KF_RHS_EVALUATIONS] += native->method.stages;
  counts[KF_JACOBIAN_EVALUATIONS]++;
}

/* Why a state that has not reached its end must stop, or KF_CELL_OK. */
static inline kf_cell_status kf_reason_to_stop(const kf_native *native,
                                               bool stuck, long long attempts) {
  if (stuck)
    return KF_CELL_STEP_TOO_SMALL;
  return attempts < native->problem->config->max_steps ? KF_CELL_OK
                                                       : KF_CELL_TOO_MANY_STEPS;
}
