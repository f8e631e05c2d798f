/* Where each lane is in time, and what follows from a step. */
#pragma once

#include "kernels/lanes/dialect.h"

/* Each lane's time and step. */
typedef struct kf_clock {
  kf_lane t, end;
  kf_lane carry;             /* what rounding has left out of t */
  kf_lane h;                 /* the step to try next, or 0 to have one chosen */
  kf_lane rejections;        /* in a row */
  kf_lane suited;            /* as in kf_step_factor, or 0 */
  kf_lane growth_rejections; /* steps rejected for damping a growing mode */
  kf_lane handed_over;       /* 1 once YASS has left the cell to its fallback */
  kf_lane failure; /* an outcome, once no step is worth trying; else 0 */
} kf_clock;

/* What follows from a step that has been tried. */
typedef struct kf_step_decision {
  kf_lane next; /* the step to try after it */
  kf_mask accepted, fails;
} kf_step_decision;
