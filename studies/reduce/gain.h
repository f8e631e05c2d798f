/* Times kf_solver_advance, with the parent and with the skeletal mechanism. */
#pragma once

#include "studies/reduce/reduction.h"

/* For one cell, on one thread, at the default tolerances. */
typedef struct kf_gain {
  double parent_seconds, skeletal_seconds;
} kf_gain;

/* The cells are the flow's own, or else states from the case's simulations. */
bool kf_measure_gain(kf_reduction *r, kf_gain *gain);
