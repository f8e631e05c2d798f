/* SUNDIALS's GMRES, with exact products at each Newton iterate and a
 * preconditioner from an older Jacobian. */
#include "adapters/sundials/integrator.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/integrators/preconditioner.h"

#include <sunlinsol/sunlinsol_spgmr.h>

#include <stdlib.h>

/* A reactor keeps its Jacobian in sparse parts, which a first product sets up.
 */
static int linearise(sunrealtype t, N_Vector y, N_Vector dydt, void *data) {
  const kf_sundials *s = data;
  const kf_system *system = kf_system_at(s, t);
  if (!s->problem->reactor)
    return system->jacobian(system->data, N_VGetArrayPointer(y), s->J) != 0;
  return kf_reactor_jacobian_times(s->problem->reactor, N_VGetArrayPointer(y),
                                   N_VGetArrayPointer(dydt),
                                   N_VGetArrayPointer(s->scratch)) != KF_OK;
}

static int multiply(N_Vector v, N_Vector Jv, sunrealtype t, N_Vector y,
                    N_Vector dydt, void *data, N_Vector work) {
  (void)t, (void)y, (void)dydt, (void)work;
  const kf_sundials *s = data;
  const int n = s->problem->system.size;
  const double *factor = N_VGetArrayPointer(v);
  double *product = N_VGetArrayPointer(Jv);
  if (s->problem->reactor)
    return kf_reactor_jacobian_times(s->problem->reactor, NULL, factor,
                                     product) != KF_OK;
  kf_clear(product, n);
  for (int j = 0; j < n; j++)
    kf_eliminate(s->J + j * n, -factor[j], 0, n, product);
  return 0;
}

static int update_preconditioner(sunrealtype t, N_Vector y, N_Vector dydt,
                                 sunbooleantype reuse, sunbooleantype *fresh,
                                 sunrealtype gamma, void *data) {
  (void)dydt, (void)gamma;
  const kf_sundials *s = data;
  const kf_system *system = kf_system_at(s, t);
  *fresh = !reuse;
  return !reuse && system->jacobian(system->data, N_VGetArrayPointer(y),
                                    s->preconditioner_J);
}

/* The integrator wants I - gamma J, which is gamma (I / gamma - J). */
static int precondition(sunrealtype t, N_Vector y, N_Vector dydt,
                        N_Vector residual, N_Vector z, sunrealtype gamma,
                        sunrealtype tolerance, int side, void *data) {
  (void)t, (void)y, (void)dydt, (void)tolerance, (void)side;
  const kf_sundials *s = data;
  N_VScale(1 / gamma, residual, z);
  kf_relax(s->problem->config->native.preconditioner, s->preconditioner_J,
           s->problem->system.size, 1 / gamma, N_VGetArrayPointer(z));
  return 0;
}

static bool attach_preconditioner(kf_sundials *s) {
  const size_t n = (size_t)s->problem->system.size;
  s->preconditioner_J = calloc(n * n, sizeof *s->preconditioner_J);
  return s->preconditioner_J &&
         !s->package->set_preconditioner(s->memory, update_preconditioner,
                                         precondition);
}

/* The preconditioner acts on the right, for the reason in
 * kernels/integrators/gmres.h. */
bool kf_attach_gmres(kf_sundials *s) {
  const kf_settings *settings = &s->problem->config->native;
  const bool preconditioned = settings->preconditioner != KF_NO_PRECONDITIONER;
  const int n = s->problem->system.size;
  const int depth =
      (int)fmin(n, fmin(settings->gmres_restart, settings->gmres_iterations));
  s->linear_solver = SUNLinSol_SPGMR(
      s->y, preconditioned ? SUN_PREC_RIGHT : SUN_PREC_NONE, depth, s->context);
  return s->linear_solver &&
         !SUNLinSol_SPGMRSetMaxRestarts(
             s->linear_solver, settings->gmres_iterations / depth - 1) &&
         !s->package->set_linear_solver(s->memory, s->linear_solver, NULL) &&
         !s->package->set_products(s->memory, linearise, multiply) &&
         (!preconditioned || attach_preconditioner(s));
}
