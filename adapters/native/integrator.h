/* The native methods, for a batch of cells and for one history. */
#pragma once

#include "library/solver/backend.h"

typedef struct kf_native {
  const kf_problem *problem;
  kf_settings settings;
  double *history_arrays; /* a stepper's on one lane, and one more y */

  /* On the model's widest lanes. Both are NULL without a model. */
  double *pipeline_block, *work;

  double *float_block; /* NULL unless the settings allow tries in float */

  /* NULL, or the model on four lanes, for the four stages of Radau's method. */
  const kf_operations *stage_lanes;
  double *stage_inputs; /* the trace and then the forcing, for each stage */
  double *stage_terms;  /* NULL, or room for an apparatus on those lanes */
} kf_native;

/* One state of any system, on one lane. Each is named for its vectors' width.
 */
kf_cell_status kf_integrate_history_2(const kf_native *native, kf_ivp *ivp);
kf_cell_status kf_integrate_history_4(const kf_native *native, kf_ivp *ivp);

/* A queue of cells, on this many lanes. */
void kf_advance_on_lanes_1(const kf_native *native, kf_queue *queue);
void kf_advance_on_lanes_2(const kf_native *native, kf_queue *queue);
void kf_advance_on_lanes_4(const kf_native *native, kf_queue *queue);
void kf_advance_on_lanes_8(const kf_native *native, kf_queue *queue);
