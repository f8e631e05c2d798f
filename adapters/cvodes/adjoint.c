#include "adapters/cvodes/adjoint.h"

#include "adapters/sundials/system_lu.h"
#include "library/block/block.h"

#include <kinforge/cvodes.h>

#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct backward {
  kf_sundials *forward;
  int which;
  N_Vector lambda, quadratures, atol;
  SUNMatrix matrix;
  SUNLinearSolver linear_solver;
  kf_block *cell; /* holds the sparse LU; NULL if the LU is dense */
} backward;

bool kf_start_recording(kf_sundials *cvodes) {
  /* Enough for most ignitions. CVODES allocates memory for all these steps at
   * once, and for several thousand the allocation takes as long as the
   * analysis. */
  enum { STEPS_PER_CHECKPOINT = 1000 };
  cvodes->records = true;
  return !CVodeAdjInit(cvodes->memory, STEPS_PER_CHECKPOINT, CV_HERMITE);
}

static int rhs(sunrealtype t, N_Vector y, N_Vector lambda, N_Vector derivative,
               void *b) {
  const kf_sundials *forward = ((backward *)b)->forward;
  if (kf_problem_is_interrupted(forward->problem))
    return KF_UNRECOVERABLE;
  return kf_cvodes_adjoint_rhs(t, y, lambda, derivative, forward->second);
}

static int quadrature(sunrealtype t, N_Vector y, N_Vector lambda,
                      N_Vector integrands, void *b) {
  return kf_cvodes_adjoint_quadrature(t, y, lambda, integrands,
                                      ((backward *)b)->forward->second);
}

static int jacobian(sunrealtype t, N_Vector y, N_Vector lambda,
                    N_Vector derivative, SUNMatrix J, void *data,
                    N_Vector work1, N_Vector work2, N_Vector work3) {
  const backward *b = data;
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

/* Sets the adjoint's absolute tolerances. At ignition, a change in y as large
 * as y itself shifts the delay by about the time from the first jump to the
 * last. The backward integration amplifies any error made there. */
static void scale_tolerances(const backward *b, const kf_ivp *ivp,
                             const kf_adjoint_jumps *jumps, double rtol) {
  const double share = 1 - jumps->times[0] / jumps->times[jumps->count - 1];
  N_VConst(rtol * share / jumps->moles, b->atol);
  N_VGetArrayPointer(b->atol)[0] = rtol * share / ivp->y[0];
}

static bool allocate(backward *b, const kf_ivp *ivp) {
  const kf_sundials *c = b->forward;
  b->lambda = N_VClone(c->y);
  b->atol = N_VClone(c->y);
  b->quadratures =
      N_VNew_Serial(kf_model_reaction_count(c->problem->model), c->context);
  if (!b->lambda || !b->atol || !b->quadratures)
    return false;
  N_VConst(0, b->lambda);
  N_VConst(0, b->quadratures);
  return c->problem->dense ? make_dense_lu(b) : make_sparse_lu(b, ivp->atol);
}

/* SUNDIALS 6 would print the backward problem's errors. */
static bool keep_messages(const backward *b) {
#if SUNDIALS_VERSION_MAJOR < 7
  return !CVodeSetErrHandlerFn(
      CVodeGetAdjCVodeBmem(b->forward->memory, b->which), kf_keep_message,
      b->forward);
#else
  (void)b;
  return true;
#endif
}

static bool set_up(backward *b, const kf_ivp *ivp,
                   const kf_adjoint_jumps *jumps) {
  const kf_settings *settings = &b->forward->problem->config->native;
  const double rtol = settings->rtol;
  void *memory = b->forward->memory;
  scale_tolerances(b, ivp, jumps, rtol);
  return !CVodeCreateB(memory, CV_BDF, &b->which) && keep_messages(b) &&
         !CVodeInitB(memory, b->which, rhs, jumps->times[jumps->count - 1],
                     b->lambda) &&
         !CVodeSetUserDataB(memory, b->which, b) &&
         !CVodeSVtolerancesB(memory, b->which, rtol, b->atol) &&
         !CVodeSetMaxNumStepsB(memory, b->which, (long)settings->max_steps) &&
         !CVodeSetMaxHnilWarns(CVodeGetAdjCVodeBmem(memory, b->which), -1) &&
         !CVodeSetLinearSolverB(memory, b->which, b->linear_solver,
                                b->matrix) &&
         !CVodeSetJacFnB(memory, b->which, jacobian) &&
         !CVodeQuadInitB(memory, b->which, quadrature, b->quadratures) &&
         !CVodeQuadSStolerancesB(memory, b->which, rtol, rtol) &&
         !CVodeSetQuadErrConB(memory, b->which, SUNTRUE);
}

static bool jump_and_continue(backward *b, const double *jump, double from,
                              double to, long long *counts) {
  void *memory = b->forward->memory;
  double *lambda = N_VGetArrayPointer(b->lambda);
  for (int i = 0; i < b->forward->problem->system.size; i++)
    lambda[i] += jump[i];
  if (CVodeReInitB(memory, b->which, from, b->lambda) ||
      CVodeQuadReInitB(memory, b->which, b->quadratures) ||
      CVodeB(memory, to, CV_NORMAL) < 0)
    return false;
  kf_cvodes_add_counts(CVodeGetAdjCVodeBmem(memory, b->which), counts);
  return !CVodeGetB(memory, b->which, &to, b->lambda) &&
         !CVodeGetQuadB(memory, b->which, &to, b->quadratures);
}

static void release(backward *b) {
  SUNLinSolFree(b->linear_solver);
  SUNMatDestroy(b->matrix);
  N_VDestroy(b->lambda);
  N_VDestroy(b->quadratures);
  N_VDestroy(b->atol);
  kf_block_free(b->cell);
}

kf_cell_status kf_run_adjoint(kf_sundials *cvodes, kf_ivp *ivp,
                              const kf_adjoint_jumps *jumps,
                              double *derivatives) {
  backward b = {.forward = cvodes};
  const bool allocated = allocate(&b, ivp);
  bool done = allocated && set_up(&b, ivp, jumps);
  if (allocated && !done && errno == ENOMEM)
    cvodes->memory = NULL; /* leaked, since CVodeFree would free parts twice */
  for (int k = jumps->count - 1; done && k >= 0 && jumps->times[k] > 0; k--)
    done = jump_and_continue(&b, jumps->rows[k], jumps->times[k],
                             k ? jumps->times[k - 1] : 0, ivp->counts);
  if (done)
    memcpy(derivatives, N_VGetArrayPointer(b.quadratures),
           (size_t)N_VGetLength(b.quadratures) * sizeof *derivatives);
  release(&b);
  return done ? KF_CELL_OK : kf_fail_integrator(cvodes, ivp);
}
