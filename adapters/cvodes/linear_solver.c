#include "adapters/cvodes/integrator.h"

#include "support/formats/method_names.h"

#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <stdlib.h>

static int dense_jacobian(sunrealtype t, N_Vector y, N_Vector dydt, SUNMatrix J,
                          void *data, N_Vector work1, N_Vector work2,
                          N_Vector work3) {
  (void)dydt, (void)work1, (void)work2, (void)work3;
  const kf_system *system = kf_system_at(data, t);
  return system->jacobian(system->data, N_VGetArrayPointer(y),
                          SUNDenseMatrix_Data(J)) != 0;
}

static bool attach_dense(kf_cvodes *c) {
  const sunindextype n = c->problem->system.size;
  c->matrix = SUNDenseMatrix(n, n, c->context);
  c->linear_solver =
      c->matrix ? SUNLinSol_Dense(c->y, c->matrix, c->context) : NULL;
  return c->linear_solver &&
         !CVodeSetLinearSolver(c->memory, c->linear_solver, c->matrix) &&
         !CVodeSetJacFn(c->memory, dense_jacobian);
}

/* CVODES wants I - gamma J, which is gamma (I / gamma - J). */
static int factor(sunrealtype t, N_Vector y, N_Vector dydt, SUNMatrix unused,
                  sunbooleantype reuse, sunbooleantype *fresh,
                  sunrealtype gamma, void *data, N_Vector work1, N_Vector work2,
                  N_Vector work3) {
  (void)dydt, (void)unused, (void)work1, (void)work2, (void)work3;
  kf_cvodes *c = data;
  const kf_system *system = kf_system_at(c, t);
  *fresh = !reuse;
  c->shift = 1 / gamma;
  return system->factor(system->data, reuse ? NULL : N_VGetArrayPointer(y),
                        c->shift) != 0;
}

static int solve(SUNLinearSolver solver, SUNMatrix unused, N_Vector x,
                 N_Vector b, sunrealtype tolerance) {
  (void)unused, (void)tolerance;
  const kf_cvodes *c = solver->content;
  const kf_system *system = &c->problem->system;
  N_VScale(c->shift, b, x);
  return system->solve(system->data, N_VGetArrayPointer(x)) ? SUNLS_CONV_FAIL
                                                            : 0;
}

static SUNLinearSolver_Type direct(SUNLinearSolver solver) {
  (void)solver;
  return SUNLINEARSOLVER_DIRECT;
}

/* The default would free the content, which is not the solver's own. */
static int free_shell(SUNLinearSolver solver) {
  SUNLinSolFreeEmpty(solver);
  return 0;
}

static SUNMatrix_ID custom(SUNMatrix matrix) {
  (void)matrix;
  return SUNMATRIX_CUSTOM;
}

/* A direct solver must have a matrix, though this one holds nothing. */
bool kf_make_shell(SUNContext context, kf_shell_solve *solve_with,
                   void *content, SUNMatrix *matrix, SUNLinearSolver *solver) {
  *matrix = SUNMatNewEmpty(context);
  *solver = SUNLinSolNewEmpty(context);
  if (!*matrix || !*solver)
    return false;
  (*matrix)->ops->getid = custom;
  (*solver)->content = content;
  (*solver)->ops->gettype = direct;
  (*solver)->ops->solve = solve_with;
  (*solver)->ops->free = free_shell;
  return true;
}

static bool attach_own(kf_cvodes *c) {
  return kf_make_shell(c->context, solve, c, &c->matrix, &c->linear_solver) &&
         !CVodeSetLinearSolver(c->memory, c->linear_solver, c->matrix) &&
         !CVodeSetLinSysFn(c->memory, factor);
}

/* A reactor holds its own Jacobian. */
static bool make_room_for_jacobian(kf_cvodes *c) {
  const size_t n = (size_t)c->problem->system.size;
  if (c->problem->reactor)
    return true;
  c->J = calloc(n * n, sizeof *c->J);
  return c->J != NULL;
}

bool kf_cvodes_attach_linear_solver(kf_cvodes *cvodes) {
  const int asked = cvodes->problem->config->native.linear_solver;
#ifdef KF_WITH_KLU
  if (asked == KF_KLU)
    return make_room_for_jacobian(cvodes) && kf_cvodes_attach_klu(cvodes);
#endif
  if (asked == KF_GMRES)
    return make_room_for_jacobian(cvodes) && kf_cvodes_attach_gmres(cvodes);
  return cvodes->problem->dense ? attach_dense(cvodes) : attach_own(cvodes);
}
