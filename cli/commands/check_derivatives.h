/* The tests that `kinforge check` puts to a model at one state. */
#pragma once

#include "studies/cases/setup.h"

typedef struct kf_probe {
  const kf_mechanism *mechanism;

  /* The model under test, and the file's own tables with scalar code. */
  const kf_model *model, *reference_model;
  kf_reactor *reactor, *reference;
  kf_reactor_kind kind;
  int size;

  /* kf_start_probes fills these in at y. */
  double *y, *dydt, *production, *J;
  double *gross; /* per row: the sum of |J_ij y_j| */

  double *spare[6]; /* each of y's length */
  bool starved;     /* a test could not get its memory */
} kf_probe;

/* A relative error, which is NaN if a result is not finite. */
typedef struct kf_finding {
  double error;
  int row, column; /* of y, or the element as a row; -1 where there is none */
} kf_finding;

void kf_start_probes(kf_probe *p);

kf_finding kf_probe_rates(kf_probe *p);
kf_finding kf_probe_thermo(kf_probe *p);
kf_finding kf_probe_step(kf_probe *p);
kf_finding kf_probe_jacobian(kf_probe *p);
kf_finding kf_probe_mass(kf_probe *p);
kf_finding kf_probe_elements(kf_probe *p);
kf_finding kf_probe_energy(kf_probe *p);

/* NaN is worse than any number. */
static inline bool kf_is_worse(double error, double worst) {
  return worst == worst && !(error <= worst);
}
