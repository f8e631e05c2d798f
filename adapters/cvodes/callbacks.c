/* The public callbacks, for a user's own CVODES. */
#include <kinforge/cvodes.h>

#include "adapters/cvodes/vectors.h"
#include "adapters/sundials/conventions.h"
#include "adapters/sundials/system_lu.h"

static double *borrow_state(N_Vector y, const kf_reactor *reactor) {
  return reactor ? kf_borrow_array(y, kf_reactor_size(reactor)) : NULL;
}

int kf_cvodes_rhs(sunrealtype t, N_Vector y, N_Vector dydt, void *reactor) {
  (void)t;
  double *state = borrow_state(y, reactor);
  double *source = borrow_state(dydt, reactor);
  const int flag = state && source
                       ? kf_flag_of(kf_reactor_source(reactor, state, source))
                       : KF_FATAL;
  kf_release_array(y, state);
  kf_store_array(dydt, source);
  return flag;
}

kf_status kf_cvodes_linear_solver(kf_reactor *reactor, SUNContext context,
                                  SUNLinearSolver *solver, SUNMatrix *matrix) {
  *solver = NULL;
  *matrix = NULL;
  if (!reactor || !context)
    return KF_BAD_INPUT;
  if (!kf_sundials_is_as_built())
    return KF_UNAVAILABLE;
  return kf_make_system_lu(kf_reactor_system(reactor), context, solver, matrix)
             ? KF_OK
             : KF_NO_MEMORY;
}

static int fill_jacobian(kf_reactor *reactor, const double *y, SUNMatrix J) {
  if (kf_is_matrix_of(J, kf_reactor_system(reactor))) {
    kf_set_to_jacobian(J, 1, y);
    return 0;
  }
  return kf_is_dense_square(J, kf_reactor_size(reactor))
             ? kf_flag_of(kf_reactor_jacobian(reactor, y, SM_DATA_D(J)))
             : KF_FATAL;
}

int kf_cvodes_jacobian(sunrealtype t, N_Vector y, N_Vector dydt, SUNMatrix J,
                       void *reactor, N_Vector work1, N_Vector work2,
                       N_Vector work3) {
  (void)t, (void)dydt, (void)work1, (void)work2, (void)work3;
  double *state = borrow_state(y, reactor);
  const int flag = state ? fill_jacobian(reactor, state, J) : KF_FATAL;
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
  return kf_flag_of(status);
}

int kf_cvodes_sensitivity_rhs(int reactions, sunrealtype t, N_Vector y,
                              N_Vector dydt, N_Vector *s, N_Vector *dsdt,
                              void *reactor, N_Vector work1, N_Vector work2) {
  (void)t, (void)dydt, (void)work1, (void)work2;
  double *state = borrow_state(y, reactor);
  int flag = state && reactions == reactions_of(reactor) ? 0 : KF_FATAL;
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
    return KF_FATAL;
  double *state = borrow_state(y, reactor);
  double *weights = borrow_state(lambda, reactor);
  double *derivatives = kf_borrow_array(
      result, by_rates ? reactions_of(reactor) : kf_reactor_size(reactor));
  const int flag =
      state && weights && derivatives
          ? kf_flag_of(kf_reactor_adjoint(reactor, state, weights,
                                          by_rates ? NULL : derivatives,
                                          by_rates ? derivatives : NULL))
          : KF_FATAL;
  kf_release_array(y, state);
  kf_release_array(lambda, weights);
  kf_store_array(result, derivatives);
  if (flag != KF_FATAL)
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
  if (SUNMatGetID(J) != SUNMATRIX_DENSE)
    return KF_FATAL;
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
