/* The public callbacks, for a user's own CVODES. */
#include <kinforge/cvodes.h>

#include "adapters/cvodes/vectors.h"

#include <sunmatrix/sunmatrix_dense.h>

enum { RECOVERABLE = 1, FATAL = -1 };

static int flag_of(kf_status status) {
  return status == KF_OK ? 0 : status == KF_SOLVE_FAILED ? RECOVERABLE : FATAL;
}

static double *borrow_state(N_Vector y, const kf_reactor *reactor) {
  return reactor ? kf_borrow_array(y, kf_reactor_size(reactor)) : NULL;
}

int kf_cvodes_rhs(sunrealtype t, N_Vector y, N_Vector dydt, void *reactor) {
  (void)t;
  double *state = borrow_state(y, reactor);
  double *source = borrow_state(dydt, reactor);
  const int flag = state && source
                       ? flag_of(kf_reactor_source(reactor, state, source))
                       : FATAL;
  kf_release_array(y, state);
  kf_store_array(dydt, source);
  return flag;
}

static bool is_dense_square(SUNMatrix J, int size) {
  return SUNMatGetID(J) == SUNMATRIX_DENSE && SUNDenseMatrix_Rows(J) == size &&
         SUNDenseMatrix_Columns(J) == size;
}

int kf_cvodes_jacobian(sunrealtype t, N_Vector y, N_Vector dydt, SUNMatrix J,
                       void *reactor, N_Vector work1, N_Vector work2,
                       N_Vector work3) {
  (void)t, (void)dydt, (void)work1, (void)work2, (void)work3;
  double *state = borrow_state(y, reactor);
  const int flag =
      state && is_dense_square(J, kf_reactor_size(reactor))
          ? flag_of(kf_reactor_jacobian(reactor, state, SUNDenseMatrix_Data(J)))
          : FATAL;
  kf_release_array(y, state);
  return flag;
}

static int reactions_of(const kf_reactor *reactor) {
  return kf_model_reaction_count(kf_reactor_model(reactor));
}

/* A NULL state reuses the last Jacobian. */
static int differentiate_sensitivity(kf_reactor *reactor, const double *state,
                                     int reaction, N_Vector s, N_Vector dsdt) {
  double *sensitivity = borrow_state(s, reactor);
  double *derivative = borrow_state(dsdt, reactor);
  kf_status status =
      sensitivity && derivative
          ? kf_reactor_jacobian_times(reactor, state, sensitivity, derivative)
          : KF_BAD_INPUT;
  if (status == KF_OK)
    status = kf_reactor_add_rate_slope(reactor, NULL, reaction, derivative);
  kf_release_array(s, sensitivity);
  kf_store_array(dsdt, derivative);
  return flag_of(status);
}

int kf_cvodes_sensitivity_rhs(int reactions, sunrealtype t, N_Vector y,
                              N_Vector dydt, N_Vector *s, N_Vector *dsdt,
                              void *reactor, N_Vector work1, N_Vector work2) {
  (void)t, (void)dydt, (void)work1, (void)work2;
  double *state = borrow_state(y, reactor);
  int flag = state && reactions == reactions_of(reactor) ? 0 : FATAL;
  for (int r = 0; !flag && r < reactions; r++)
    flag =
        differentiate_sensitivity(reactor, r ? NULL : state, r, s[r], dsdt[r]);
  kf_release_array(y, state);
  return flag;
}

/* Fills the result with minus the derivatives of lambda . dy/dt, with respect
 * to each ln k if `by_rates` is set, and otherwise to y. */
static int apply_adjoint(kf_reactor *reactor, N_Vector y, N_Vector lambda,
                         bool by_rates, N_Vector result) {
  if (!reactor)
    return FATAL;
  double *state = borrow_state(y, reactor);
  double *weights = borrow_state(lambda, reactor);
  double *derivatives = kf_borrow_array(
      result, by_rates ? reactions_of(reactor) : kf_reactor_size(reactor));
  const int flag =
      state && weights && derivatives
          ? flag_of(kf_reactor_adjoint(reactor, state, weights,
                                       by_rates ? NULL : derivatives,
                                       by_rates ? derivatives : NULL))
          : FATAL;
  kf_release_array(y, state);
  kf_release_array(lambda, weights);
  kf_store_array(result, derivatives);
  if (flag != FATAL)
    N_VScale(-1, result, result);
  return flag;
}

int kf_cvodes_adjoint_rhs(sunrealtype t, N_Vector y, N_Vector lambda,
                          N_Vector dlambdadt, void *reactor) {
  (void)t;
  return apply_adjoint(reactor, y, lambda, false, dlambdadt);
}

/* Minus the transpose of the reactor's Jacobian. */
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

/* The integrand is negated because CVODES integrates it backwards in time. */
int kf_cvodes_adjoint_quadrature(sunrealtype t, N_Vector y, N_Vector lambda,
                                 N_Vector integrands, void *reactor) {
  (void)t;
  return apply_adjoint(reactor, y, lambda, true, integrands);
}
