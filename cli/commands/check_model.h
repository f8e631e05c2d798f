/* The tests that `kinforge check` runs on a model at one state. */
#pragma once

#include "studies/cases/setup.h"

typedef struct kf_model_check {
  const kf_mechanism *mechanism;

  /* The model under test, and the file's own tables with scalar code. */
  const kf_model *model, *reference_model;
  kf_reactor *reactor, *reference;
  kf_reactor_kind kind;
  int size;

  /* kf_start_probes fills these in at y. */
  double *y, *dydt, *production, *J;
  double *gross; /* per row: the sum of |J_ij y_j| */

  double *scratch[6]; /* each of y's length */
  bool out_of_memory; /* a test could not get its memory */
} kf_model_check;

/* A relative error, which is NaN if a result is not finite. */
typedef struct kf_discrepancy {
  double error;
  int row, column; /* of y, or the element as a row; -1 where there is none */
} kf_discrepancy;

void kf_start_checks(kf_model_check *p);

kf_discrepancy kf_check_model_rates(kf_model_check *p);
kf_discrepancy kf_check_model_thermo(kf_model_check *p);
kf_discrepancy kf_check_model_step(kf_model_check *p);
kf_discrepancy kf_check_model_jacobian(kf_model_check *p);
kf_discrepancy kf_check_model_mass(kf_model_check *p);
kf_discrepancy kf_check_model_elements(kf_model_check *p);
kf_discrepancy kf_check_model_energy(kf_model_check *p);

/* NaN is worse than any number. */
static inline bool kf_is_worse(double error, double worst) {
  return worst == worst && !(error <= worst);
}
