/* The cell pipeline on one lane, with any one of its rules switched off. */
#pragma once

#include "kernels/integrators/settings.h"

#include <kinforge/kinforge.h>

/* For a pipeline that keeps all its rules. */
enum { NO_RULE = -1 };

typedef struct switched_pipeline {
  const kf_model *model;
  kf_reactor_kind kind;
  kf_settings settings;
  int without; /* a kf_rule */

  /* The work of all calls so far, in source terms. A Jacobian with its
   * factorisation and solves counts as eight. */
  double work;
  int goal; /* KF_FINAL_STATE at first */
} switched_pipeline;

/* At constant volume, with the default method and an atol of 1e-6 rtol. */
switched_pipeline pipeline_without(int rule, const kf_model *model,
                                   double rtol);

/* Advances y in place, and returns the outcome. `step` carries the step from
 * call to call, and `forcing` is laid out as y. Either may be NULL. */
int advance_cell(switched_pipeline *p, double *y, double dt, double *step,
                 const double *forcing);
