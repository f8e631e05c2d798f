/* SUNDIALS's GMRES, with exact products at each Newton iterate and a
 * preconditioner from an older Jacobian. */
#include "adapters/cvodes/integrator.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/integrators/preconditioner.h"

#include <sunlinsol/sunlinsol_spgmr.h>

#include <stdlib.h>

/* A reactor keeps its Jacobian in sparse parts, which a first product sets up.
 */
static int linearise(sunrealtype t, N_Vector y, N_Vector dydt, void *data) {
  const kf_cvodes *c = data;
  const kf_system *system = kf_system_at(c, t);
  if (!c->problem->reactor)
    return system->jacobian(system->data, N_VGetArrayPointer(y), c->J) != 0;
  return kf_reactor_jacobian_times(c->problem->reactor, N_VGetArrayPointer(y),
                                   N_VGetArrayPointer(dydt),
                                   N_VGetArrayPointer(c->scratch)) != KF_OK;
}

static int multiply(N_Vector v, N_Vector Jv, sunrealtype t, N_Vector y,
                    N_Vector dydt, void *data, N_Vector work) {
  (void)t, (void)y, (void)dydt, (void)work;
  const kf_cvodes *c = data;
  const int n = c->problem->system.size;
  const double *factor = N_VGetArrayPointer(v);
  double *product = N_VGetArrayPointer(Jv);
  if (c->problem->reactor)
    return kf_reactor_jacobian_times(c->problem->reactor, NULL, factor,
                                     product) != KF_OK;
  kf_clear(product, n);
  for (int j = 0; j < n; j++)
    kf_eliminate(c->J + j * n, -factor[j], 0, n, product);
  return 0;
}

static int update_preconditioner(sunrealtype t, N_Vector y, N_Vector dydt,
                                 sunbooleantype reuse, sunbooleantype *fresh,
                                 sunrealtype gamma, void *data) {
  (void)dydt, (void)gamma;
  const kf_cvodes *c = data;
  const kf_system *system = kf_system_at(c, t);
  *fresh = !reuse;
  return !reuse && system->jacobian(system->data, N_VGetArrayPointer(y),
                                    c->preconditioner_J);
}

/* CVODES wants I - gamma J, which is gamma (I / gamma - J). */
static int precondition(sunrealtype t, N_Vector y, N_Vector dydt,
                        N_Vector residual, N_Vector z, sunrealtype gamma,
                        sunrealtype tolerance, int side, void *data) {
  (void)t, (void)y, (void)dydt, (void)tolerance, (void)side;
  const kf_cvodes *c = data;
  N_VScale(1 / gamma, residual, z);
  kf_relax(c->problem->config->native.preconditioner, c->preconditioner_J,
           c->problem->system.size, 1 / gamma, N_VGetArrayPointer(z));
  return 0;
}

static bool attach_preconditioner(kf_cvodes *c) {
  const size_t n = (size_t)c->problem->system.size;
  c->preconditioner_J = calloc(n * n, sizeof *c->preconditioner_J);
  return c->preconditioner_J &&
         !CVodeSetPreconditioner(c->memory, update_preconditioner,
                                 precondition);
}

/* The preconditioner acts on the right, for the reason in
 * kernels/integrators/gmres.h. */
bool kf_cvodes_attach_gmres(kf_cvodes *cvodes) {
  const kf_settings *settings = &cvodes->problem->config->native;
  const bool preconditioned = settings->preconditioner != KF_NO_PRECONDITIONER;
  const int n = cvodes->problem->system.size;
  const int depth =
      (int)fmin(n, fmin(settings->gmres_restart, settings->gmres_iterations));
  cvodes->linear_solver = SUNLinSol_SPGMR(
      cvodes->y, preconditioned ? SUN_PREC_RIGHT : SUN_PREC_NONE, depth,
      cvodes->context);
  return cvodes->linear_solver &&
         !SUNLinSol_SPGMRSetMaxRestarts(
             cvodes->linear_solver, settings->gmres_iterations / depth - 1) &&
         !CVodeSetLinearSolver(cvodes->memory, cvodes->linear_solver, NULL) &&
         !CVodeSetJacTimes(cvodes->memory, linearise, multiply) &&
         (!preconditioned || attach_preconditioner(cvodes));
}
