/* Solves the adjoint's Newton systems, (I + gamma J') x = b, with KLU. J' is
 * the transpose of a reactor's Jacobian, which Kinforge's own sparse LU cannot
 * solve with. */
#pragma once

#include "adapters/cvodes/integrator.h"

typedef struct kf_transposed kf_transposed;

/* `trace` is as in kf_reactor_set_trace. Returns NULL if memory runs out. */
kf_transposed *kf_transposed_create(const kf_cvodes *cvodes, double trace);
void kf_transposed_free(kf_transposed *t);

/* These return SUNDIALS's flags. A NULL y reuses the last Jacobian. */
int kf_transposed_factor(kf_transposed *t, const double *y, double gamma);
int kf_transposed_solve(kf_transposed *t, const double *b, double *x);
