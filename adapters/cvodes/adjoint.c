#include "adapters/cvodes/adjoint.h"

#include "adapters/cvodes/pace.h"
#include "adapters/sundials/system_lu.h"
#include "library/block/block.h"
#include "library/solver/corners.h"

#include <kinforge/cvodes.h>

#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct backward {
  kf_sundials *forward;
  kf_ivp *ivp;
  kf_trajectory *path;
  void *memory;
  N_Vector y; /* of the forward solution */
  N_Vector lambda, quadratures, atol;
  SUNMatrix matrix;
  SUNLinearSolver linear_solver;
  kf_block *cell; /* holds the sparse LU; NULL if the LU is dense */
} backward;

/* Also readies the reactor for that time. */
static N_Vector state_at(const backward *b, double t) {
  kf_read_trajectory(b->path, t, N_VGetArrayPointer(b->y));
  kf_tell_time(kf_reactor_system(b->forward->second), t);
  return b->y;
}

static int rhs(sunrealtype t, N_Vector lambda, N_Vector derivative, void *b) {
  const kf_sundials *forward = ((backward *)b)->forward;
  if (kf_problem_is_interrupted(forward->problem))
    return KF_UNRECOVERABLE;
  return kf_cvodes_adjoint_rhs(t, state_at(b, t), lambda, derivative,
                               forward->second);
}

/* The integrands are negated, since time runs backwards. */
static int quadrature(sunrealtype t, N_Vector lambda, N_Vector integrands,
                      void *data) {
  const backward *b = data;
  const kf_model *model = b->forward->problem->model;
  const double *y = N_VGetArrayPointer(state_at(b, t));
  double *by_rates = N_VGetArrayPointer(integrands);
  N_Vector by_pace = b->forward->scratch;
  by_rates[model->reaction_count] = 0;
  if (b->ivp->apparatus) {
    kf_derivative_in_pace(model, b->ivp->apparatus, t, y,
                          N_VGetArrayPointer(by_pace));
    by_rates[model->reaction_count] = N_VDotProd(lambda, by_pace);
  }
  const kf_status status = kf_reactor_adjoint(
      b->forward->second, y, N_VGetArrayPointer(lambda), NULL, by_rates);
  N_VScale(-1, integrands, integrands);
  return kf_flag_of(status);
}

/* The sparse LU leaves out an apparatus, which is far slower than the steps.
 * That can only slow Newton's method, since the right-hand side has it. */
static int jacobian(sunrealtype t, N_Vector lambda, N_Vector derivative,
                    SUNMatrix J, void *data, N_Vector work1, N_Vector work2,
                    N_Vector work3) {
  const backward *b = data;
  N_Vector y = state_at(b, t);
  if (!b->cell)
    return kf_cvodes_adjoint_jacobian(t, y, lambda, derivative, J,
                                      b->forward->second, work1, work2, work3);
  kf_set_to_jacobian(J, -1, N_VGetArrayPointer(y));
  return 0;
}

static int solve_transposed(void *cell, double *x) {
  return kf_block_solve_transposed(cell, x) != KF_OK;
}

static bool make_sparse_lu(backward *b, double trace) {
  const kf_problem *problem = b->forward->problem;
  if (kf_block_create(problem->model, problem->form.kind, KF_CONCENTRATIONS, 1,
                      &b->cell, NULL) != KF_OK ||
      !kf_reserve_store(b->cell, 0))
    return false;
  kf_block_set_trace(b->cell, trace);
  kf_system transposed = b->cell->system;
  transposed.solve = solve_transposed;
  return kf_make_system_lu(&transposed, b->forward->context, &b->linear_solver,
                           &b->matrix);
}

static bool make_dense_lu(backward *b) {
  const int n = b->forward->problem->system.size;
  b->matrix = SUNDenseMatrix(n, n, b->forward->context);
  if (b->matrix)
    b->linear_solver =
        SUNLinSol_Dense(b->lambda, b->matrix, b->forward->context);
  return b->linear_solver != NULL;
}

static bool allocate(backward *b) {
  const kf_sundials *c = b->forward;
  b->y = N_VClone(c->y);
  b->lambda = N_VClone(c->y);
  b->atol = N_VClone(c->y);
  b->quadratures =
      N_VNew_Serial(kf_model_reaction_count(c->problem->model) + 1, c->context);
  if (!b->y || !b->lambda || !b->atol || !b->quadratures)
    return false;
  N_VConst(0, b->lambda);
  N_VConst(0, b->quadratures);
  return c->problem->dense ? make_dense_lu(b) : make_sparse_lu(b, b->ivp->atol);
}

/* The backward integration amplifies any error made at the jumps, so atol is on
 * the scale of the adjoint there. */
static bool set_up(backward *b, const kf_adjoint_jumps *jumps) {
  const kf_settings *settings = &b->forward->problem->config->native;
  /* A stroke's parts in the derivative in the pace are large, and mostly
   * cancel. */
  const bool has_stroke = b->ivp->apparatus && b->ivp->apparatus->points;
  const double rtol =
      has_stroke ? fmax(0.01 * settings->rtol, fmin(settings->rtol, 1e-10))
                 : settings->rtol;
  N_VConst(rtol * jumps->scale / jumps->moles, b->atol);
  N_VGetArrayPointer(b->atol)[0] = rtol * jumps->scale / b->ivp->y[0];
  void *memory = b->memory = kf_cvodes_start(b->forward, rhs, b->lambda);
  const bool done =
      memory && !CVodeSetUserData(memory, b) &&
      !CVodeSVtolerances(memory, rtol, b->atol) &&
      !CVodeSetMaxNumSteps(memory, (long)settings->max_steps) &&
      !CVodeSetMaxHnilWarns(memory, -1) &&
      !CVodeSetLinearSolver(memory, b->linear_solver, b->matrix) &&
      !CVodeSetJacFn(memory, jacobian) &&
      !CVodeQuadInit(memory, quadrature, b->quadratures) &&
      !CVodeQuadSStolerances(memory, rtol, rtol) &&
      !CVodeSetQuadErrCon(memory, SUNTRUE);
  if (!done)
    b->memory = NULL; /* leaked, since CVodeFree would free parts twice */
  return done;
}

static bool integrate_back(const backward *b, double from, double to) {
  if (to >= from * (1 - KF_SAME_TIME))
    return true;
  if (CVodeReInit(b->memory, from, b->lambda) ||
      CVodeQuadReInit(b->memory, b->quadratures) ||
      CVodeSetStopTime(b->memory, to) ||
      CVode(b->memory, to, b->lambda, &from, CV_NORMAL) < 0)
    return false;
  kf_cvodes_add_counts(b->memory, b->ivp->counts);
  return !CVodeGetQuad(b->memory, &from, b->quadratures);
}

static void turn_corner(const backward *b) {
  const kf_model *model = b->forward->problem->model;
  kf_apparatus *a = b->ivp->apparatus;
  N_Vector jump = b->forward->scratch;
  a->piece--;
  kf_jump_in_pace(model, a, a->piece, a->piece + 1,
                  N_VGetArrayPointer(state_at(b, a->times[a->piece])),
                  N_VGetArrayPointer(jump));
  N_VGetArrayPointer(b->quadratures)[model->reaction_count] +=
      N_VDotProd(b->lambda, jump);
}

/* It also turns a corner that lies at `to`. */
static bool go_back(const backward *b, double from, double to) {
  const kf_apparatus *a = b->ivp->apparatus;
  while (a && a->piece && a->times[a->piece - 1] >= to) {
    const double corner = a->times[a->piece - 1];
    if (!integrate_back(b, from, corner))
      return false;
    turn_corner(b);
    from = corner;
  }
  return integrate_back(b, from, to);
}

static bool follow_jumps(const backward *b, const kf_adjoint_jumps *jumps) {
  kf_apparatus *a = b->ivp->apparatus;
  N_Vector gradient = b->forward->scratch;
  if (a)
    a->piece = kf_piece_at(a, jumps->times[jumps->count - 1], false);
  for (int k = jumps->count - 1; k >= 0; k--) {
    kf_watched_gradient(jumps->criterion,
                        N_VGetArrayPointer(state_at(b, jumps->times[k])),
                        N_VGetArrayPointer(gradient));
    N_VLinearSum(1, b->lambda, jumps->weights[k], gradient, b->lambda);
    if (!go_back(b, jumps->times[k], k ? jumps->times[k - 1] : 0))
      return false;
  }
  return true;
}

static void release(backward *b) {
  CVodeFree(&b->memory);
  SUNLinSolFree(b->linear_solver);
  SUNMatDestroy(b->matrix);
  N_VDestroy(b->y);
  N_VDestroy(b->lambda);
  N_VDestroy(b->quadratures);
  N_VDestroy(b->atol);
  kf_block_free(b->cell);
}

kf_cell_status kf_run_adjoint(kf_sundials *cvodes, kf_ivp *ivp,
                              kf_trajectory *path,
                              const kf_adjoint_jumps *jumps,
                              double *derivatives) {
  backward b = {.forward = cvodes, .ivp = ivp, .path = path};
  const bool done =
      allocate(&b) && set_up(&b, jumps) && follow_jumps(&b, jumps);
  if (done)
    memcpy(derivatives, N_VGetArrayPointer(b.quadratures),
           (size_t)N_VGetLength(b.quadratures) * sizeof *derivatives);
  release(&b);
  return done ? KF_CELL_OK : kf_fail_integrator(cvodes, ivp);
}
