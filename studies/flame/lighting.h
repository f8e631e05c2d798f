/* Finds a first counterflow flame, from no guess. */
#pragma once

#include "studies/flame/task.h"

typedef struct kf_counterflow {
  kf_flame_task *task;
  kf_flame_answer *answer;
  double fuel_share;  /* by mass, in the mixture that burns hottest */
  double heating;     /* of that mixture by its burning, in K */
  double heat_factor; /* that would make it a hot flame */
} kf_counterflow;

/* Fills in the rest of it, and the task's burnt gas. Returns whether any
 * mixture of the two gases releases heat. */
bool kf_prepare_counterflow(kf_counterflow *c);

/* Fills the state's flow unknowns with those of cold, inviscid jets. */
void kf_guess_flow(const kf_flame_task *task, kf_flame_state *state);

/* The strain factor at which the mixing layer is just too thin for the inlets
 * to cool it. */
double kf_thin_layer_factor(const kf_flame_task *task);

/* Whether the answer's coarse state, which is steady, is on the burning branch.
 */
bool kf_counterflow_burns(const kf_counterflow *c);

/* Finds a flame at this strain factor, or else at a lower one. Returns its
 * outcome, with the flame in the answer's coarse state. */
kf_flame_outcome kf_light_counterflow(const kf_counterflow *c, double factor);
