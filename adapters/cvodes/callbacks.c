/* The public callbacks, for a user's own CVODES. */
#include <kinforge/cvodes.h>

#include <sunmatrix/sunmatrix_dense.h>

enum { RECOVERABLE = 1, FATAL = -1 };

static int flag_of(kf_status status) {
  return status == KF_OK ? 0 : status == KF_SOLVE_FAILED ? RECOVERABLE : FATAL;
}

static int fits(N_Vector y, const kf_reactor *reactor) {
  return reactor && N_VGetLength(y) == kf_reactor_size(reactor);
}

int kf_cvodes_rhs(sunrealtype t, N_Vector y, N_Vector dydt, void *reactor) {
  (void)t;
  if (!fits(y, reactor))
    return FATAL;
  return flag_of(kf_reactor_source(reactor, N_VGetArrayPointer(y),
                                   N_VGetArrayPointer(dydt)));
}

int kf_cvodes_jacobian(sunrealtype t, N_Vector y, N_Vector dydt, SUNMatrix J,
                       void *reactor, N_Vector work1, N_Vector work2,
                       N_Vector work3) {
  (void)t, (void)dydt, (void)work1, (void)work2, (void)work3;
  if (!fits(y, reactor) || SUNMatGetID(J) != SUNMATRIX_DENSE ||
      SUNDenseMatrix_Rows(J) != N_VGetLength(y) ||
      SUNDenseMatrix_Columns(J) != N_VGetLength(y))
    return FATAL;
  return flag_of(kf_reactor_jacobian(reactor, N_VGetArrayPointer(y),
                                     SUNDenseMatrix_Data(J)));
}

static int reactions_of(const kf_reactor *reactor) {
  return kf_model_reaction_count(kf_reactor_model(reactor));
}

int kf_cvodes_sensitivity_rhs(int reactions, sunrealtype t, N_Vector y,
                              N_Vector dydt, N_Vector *s, N_Vector *dsdt,
                              void *reactor, N_Vector work1, N_Vector work2) {
  (void)t, (void)dydt, (void)work1, (void)work2;
  if (!fits(y, reactor) || reactions != reactions_of(reactor))
    return FATAL;
  kf_status status = KF_OK;
  for (int r = 0; status == KF_OK && r < reactions; r++) {
    double *slope = N_VGetArrayPointer(dsdt[r]);
    status =
        kf_reactor_jacobian_times(reactor, r ? NULL : N_VGetArrayPointer(y),
                                  N_VGetArrayPointer(s[r]), slope);
    if (status == KF_OK)
      status = kf_reactor_add_rate_slope(reactor, NULL, r, slope);
  }
  return flag_of(status);
}

int kf_cvodes_adjoint_rhs(sunrealtype t, N_Vector y, N_Vector lambda,
                          N_Vector dlambdadt, void *reactor) {
  (void)t;
  if (!fits(y, reactor) || !fits(lambda, reactor))
    return FATAL;
  const kf_status status = kf_reactor_adjoint(
      reactor, N_VGetArrayPointer(y), N_VGetArrayPointer(lambda),
      N_VGetArrayPointer(dlambdadt), NULL);
  N_VScale(-1, dlambdadt, dlambdadt);
  return flag_of(status);
}

/* Minus the transpose of the reactor's own. */
int kf_cvodes_adjoint_jacobian(sunrealtype t, N_Vector y, N_Vector lambda,
                               N_Vector dlambdadt, SUNMatrix J, void *reactor,
                               N_Vector work1, N_Vector work2, N_Vector work3) {
  (void)lambda;
  const int flag =
      kf_cvodes_jacobian(t, y, dlambdadt, J, reactor, work1, work2, work3);
  for (sunindextype j = 0; !flag && j < N_VGetLength(y); j++)
    for (sunindextype i = 0; i <= j; i++) {
      const double upper = SM_ELEMENT_D(J, i, j);
      SM_ELEMENT_D(J, i, j) = -SM_ELEMENT_D(J, j, i);
      SM_ELEMENT_D(J, j, i) = -upper;
    }
  return flag;
}

/* The sign undoes that of integrating backwards. */
int kf_cvodes_adjoint_quadrature(sunrealtype t, N_Vector y, N_Vector lambda,
                                 N_Vector integrands, void *reactor) {
  (void)t;
  if (!fits(y, reactor) || !fits(lambda, reactor) ||
      N_VGetLength(integrands) != reactions_of(reactor))
    return FATAL;
  const kf_status status = kf_reactor_adjoint(reactor, N_VGetArrayPointer(y),
                                              N_VGetArrayPointer(lambda), NULL,
                                              N_VGetArrayPointer(integrands));
  N_VScale(-1, integrands, integrands);
  return flag_of(status);
}
