#include "adapters/petsc/bvp.h"

#include "adapters/petsc/bvp_newton.h"
#include "adapters/petsc/errors.h"
#include "adapters/petsc/jacobians.h"
#include "adapters/petsc/options.h"
#include "adapters/petsc/process.h"

#include <petscdmda.h>
#include <stdlib.h>

/* The objects are made when first needed, and last while the grid keeps its
 * size. */
typedef struct solver {
  PetscOptions options;
  kf_petsc_error caught;
  kf_bvp_newton newton;
  int points, size;
  DM grid;
  Vec u;
  Mat matrix;
  SNES snes;
  TS ts;
  KSP ksp;
  PetscInt steps; /* in pseudo-time, on any grid */
  double time;
} solver;

static PetscErrorCode residual(solver *s, Vec u, Vec dudt, Vec r) {
  const kf_bvp *bvp = s->newton.bvp;
  const PetscScalar *at = NULL;
  const PetscScalar *rates = NULL;
  PetscScalar *result = NULL;
  PetscCall(VecGetArrayRead(u, &at));
  if (dudt)
    PetscCall(VecGetArrayRead(dudt, &rates));
  PetscCall(VecGetArrayWrite(r, &result));
  bvp->residual(bvp->data, at, rates, result);
  PetscCall(VecRestoreArrayWrite(r, &result));
  if (dudt)
    PetscCall(VecRestoreArrayRead(dudt, &rates));
  return VecRestoreArrayRead(u, &at);
}

static PetscErrorCode steady_residual(SNES snes, Vec u, Vec r, void *data) {
  (void)snes;
  return residual(data, u, NULL, r);
}

static PetscErrorCode unsteady_residual(TS ts, PetscReal t, Vec u, Vec dudt,
                                        Vec r, void *data) {
  (void)ts, (void)t;
  return residual(data, u, dudt, r);
}

/* `matrix` is not our own if the user has asked for -snes_mf_operator. */
static PetscErrorCode jacobian(solver *s, Vec u, double shift, Mat matrix) {
  PetscCall(kf_bvp_update_factors(&s->newton, u, shift));
  return kf_petsc_assemble(matrix);
}

static PetscErrorCode steady_jacobian(SNES snes, Vec u, Mat matrix, Mat ours,
                                      void *data) {
  (void)snes, (void)ours;
  return jacobian(data, u, 0, matrix);
}

static PetscErrorCode unsteady_jacobian(TS ts, PetscReal t, Vec u, Vec dudt,
                                        PetscReal shift, Mat matrix, Mat ours,
                                        void *data) {
  (void)ts, (void)t, (void)dudt, (void)ours;
  return jacobian(data, u, shift, matrix);
}

static PetscErrorCode multiply(Mat matrix, Vec x, Vec product) {
  solver *s = NULL;
  const PetscScalar *from = NULL;
  PetscScalar *to = NULL;
  PetscCall(MatShellGetContext(matrix, &s));
  PetscCall(VecGetArrayRead(x, &from));
  PetscCall(VecGetArrayWrite(product, &to));
  s->newton.bvp->multiply(s->newton.bvp->data, from, to);
  PetscCall(VecRestoreArrayWrite(product, &to));
  return VecRestoreArrayRead(x, &from);
}

/* To destroy a solver takes memory, and one that is half destroyed is not safe.
 * So when memory has run out, the solvers are abandoned. */
static void demolish(solver *s) {
  if (!s->caught.out_of_memory) {
    (void)KSPDestroy(&s->ksp);
    (void)TSDestroy(&s->ts);
    (void)SNESDestroy(&s->snes);
  }
  (void)MatDestroy(&s->matrix);
  (void)VecDestroy(&s->newton.solved_for);
  (void)VecDestroy(&s->newton.solution);
  (void)VecDestroy(&s->u);
  (void)DMDestroy(&s->grid);
  s->ksp = NULL, s->ts = NULL, s->snes = NULL;
  s->matrix = NULL, s->grid = NULL;
  s->u = s->newton.solved_for = s->newton.solution = NULL;
  s->points = 0;
}

static PetscErrorCode build_grid(solver *s, int points, int size) {
  const PetscInt length = points * size;
  if (s->points == points && s->size == size)
    return 0;
  demolish(s);
  PetscCall(DMDACreate1d(PETSC_COMM_SELF, DM_BOUNDARY_NONE, points, size, 1,
                         NULL, &s->grid));
  PetscCall(DMSetUp(s->grid));
  PetscCall(DMCreateGlobalVector(s->grid, &s->u));
  PetscCall(VecDuplicate(s->u, &s->newton.solved_for));
  PetscCall(VecDuplicate(s->u, &s->newton.solution));
  PetscCall(MatCreateShell(PETSC_COMM_SELF, length, length, length, length, s,
                           &s->matrix));
  PetscCall(
      MatShellSetOperation(s->matrix, MATOP_MULT, (void (*)(void))multiply));
  s->points = points;
  s->size = size;
  return 0;
}

static PetscErrorCode build_snes(solver *s) {
  PetscCall(SNESCreate(PETSC_COMM_SELF, &s->snes));
  PetscCall(SNESSetDM(s->snes, s->grid));
  PetscCall(SNESSetFunction(s->snes, NULL, steady_residual, s));
  PetscCall(SNESSetJacobian(s->snes, s->matrix, s->matrix, steady_jacobian, s));
  PetscCall(kf_bvp_attach_newton(s->snes, &s->newton));
  return SNESSetFromOptions(s->snes);
}

/* PETSc keeps a solver's callbacks in its DM, so the TS has a copy of the grid.
 */
static PetscErrorCode build_ts(solver *s) {
  DM grid = NULL;
  SNES snes = NULL;
  PetscCall(TSCreate(PETSC_COMM_SELF, &s->ts));
  PetscCall(DMClone(s->grid, &grid));
  PetscCall(TSSetDM(s->ts, grid));
  PetscCall(DMDestroy(&grid));
  PetscCall(TSSetType(s->ts, TSBEULER));
  PetscCall(TSSetIFunction(s->ts, NULL, unsteady_residual, s));
  PetscCall(TSSetIJacobian(s->ts, s->matrix, s->matrix, unsteady_jacobian, s));
  PetscCall(TSSetErrorIfStepFails(s->ts, PETSC_FALSE));
  PetscCall(TSSetExactFinalTime(s->ts, TS_EXACTFINALTIME_STEPOVER));
  PetscCall(TSGetSNES(s->ts, &snes));
  PetscCall(kf_bvp_attach_newton(snes, &s->newton));
  return TSSetFromOptions(s->ts);
}

static PetscErrorCode build_ksp(solver *s) {
  enum { MOST_ITERATIONS = 100 };
  PetscCall(KSPCreate(PETSC_COMM_SELF, &s->ksp));
  PetscCall(KSPSetOptionsPrefix(s->ksp, "adjoint_"));
  PetscCall(KSPSetOperators(s->ksp, s->matrix, s->matrix));
  PetscCall(KSPSetType(s->ksp, KSPGMRES));
  PetscCall(KSPGMRESSetRestart(s->ksp, MOST_ITERATIONS));
  PetscCall(KSPSetTolerances(s->ksp, 1e-6, PETSC_DEFAULT, PETSC_DEFAULT,
                             MOST_ITERATIONS));
  PetscCall(kf_bvp_attach_solve(s->ksp, &s->newton));
  return KSPSetFromOptions(s->ksp);
}

/* The ways to solve for s->u. Each sets *iterations unless it fails. */
typedef PetscErrorCode method(solver *s, double dt, int *iterations);

static PetscErrorCode count_iterations(const solver *s, SNES snes,
                                       int *iterations) {
  PetscInt count = 0;
  PetscCall(SNESGetIterationNumber(snes, &count));
  if (s->newton.converged)
    *iterations = (int)count;
  return 0;
}

static PetscErrorCode solve_steady(solver *s, double dt, int *iterations) {
  (void)dt;
  if (!s->snes)
    PetscCall(build_snes(s));
  PetscCall(SNESSolve(s->snes, NULL, s->u));
  return count_iterations(s, s->snes, iterations);
}

/* The caller chooses each step, since it may change the grid between two. */
static PetscErrorCode take_step(solver *s, double dt, int *iterations) {
  SNES snes = NULL;
  if (!s->ts)
    PetscCall(build_ts(s));
  PetscCall(TSSetSolution(s->ts, s->u));
  PetscCall(TSSetTime(s->ts, s->time));
  PetscCall(TSSetTimeStep(s->ts, dt));
  PetscCall(TSSetMaxSteps(s->ts, PETSC_MAX_INT - 1));
  PetscCall(TSSetMaxStepRejections(s->ts, 0));
  PetscCall(TSSetConvergedReason(s->ts, TS_CONVERGED_ITERATING));
  PetscCall(TSMonitor(s->ts, s->steps++, s->time, s->u));
  PetscCall(TSRestartStep(s->ts));
  PetscCall(TSStep(s->ts));
  s->time += s->newton.converged ? dt : 0;
  PetscCall(TSGetSNES(s->ts, &snes));
  return count_iterations(s, snes, iterations);
}

static PetscErrorCode solve_linear(solver *s, double dt, int *iterations) {
  (void)dt;
  KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
  PetscInt count = 0;
  if (!s->ksp)
    PetscCall(build_ksp(s));
  PetscCall(VecCopy(s->u, s->newton.solved_for));
  PetscCall(KSPSolve(s->ksp, s->newton.solved_for, s->u));
  PetscCall(KSPGetConvergedReason(s->ksp, &reason));
  PetscCall(KSPGetIterationNumber(s->ksp, &count));
  if (reason > 0)
    *iterations = (int)count;
  return 0;
}

static PetscErrorCode run_method(solver *s, method *solve, double dt, double *u,
                                 int *iterations) {
  const kf_bvp *bvp = s->newton.bvp;
  const size_t length = (size_t)bvp->points * (size_t)bvp->size;
  PetscScalar *values = NULL;
  PetscCall(build_grid(s, bvp->points, bvp->size));
  PetscCall(VecGetArrayWrite(s->u, &values));
  PetscCall(PetscArraycpy(values, u, length));
  PetscCall(VecRestoreArrayWrite(s->u, &values));
  PetscCall(solve(s, dt, iterations));
  PetscCall(VecGetArray(s->u, &values));
  if (*iterations >= 0)
    PetscCall(PetscArraycpy(u, values, length));
  return VecRestoreArray(s->u, &values);
}

/* The solver's own options replace PETSc's default ones until end_call. */
static bool begin_call(solver *s, kf_error *error) {
  kf_petsc_take_turn();
  const bool begun =
      (kf_petsc_is_running() ||
       kf_fail(error, KF_UNAVAILABLE, "PETSc has been finalised")) &&
      kf_petsc_catch_errors(&s->caught, error);
  if (begun && s->options)
    (void)PetscOptionsPush(s->options);
  if (!begun)
    kf_petsc_end_turn();
  return begun;
}

/* The problem's callbacks cannot fail, so it is the options that PETSc can
 * complain of. */
static bool end_call(solver *s, bool failed, kf_error *error) {
  if (failed) {
    kf_petsc_report(&s->caught, KF_BAD_INPUT, (kf_place){NULL, 0}, error);
    demolish(s);
  }
  if (s->options)
    (void)PetscOptionsPop();
  (void)PetscPopErrorHandler();
  kf_petsc_end_turn();
  return !failed;
}

static bool run(solver *s, method *solve, kf_bvp *bvp, double dt, double *u,
                int *iterations, kf_error *error) {
  kf_bvp_newton *n = &s->newton;
  *n = (kf_bvp_newton){
      .bvp = bvp, .solved_for = n->solved_for, .solution = n->solution};
  *iterations = -1;
  return begin_call(s, error) &&
         end_call(s, run_method(s, solve, dt, u, iterations), error) &&
         (!n->out_of_memory || kf_out_of_memory(error));
}

static bool newton(void *state, kf_bvp *bvp, double dt, double *u,
                   int *iterations, kf_error *error) {
  return run(state, dt > 0 ? take_step : solve_steady, bvp, dt, u, iterations,
             error);
}

static bool gmres(void *state, kf_bvp *bvp, double *u, int *iterations,
                  kf_error *error) {
  return run(state, solve_linear, bvp, 0, u, iterations, error);
}

static void destroy(void *state) {
  solver *s = state;
  PetscOptions options = s->options;
  kf_error ignored;
  s->options = NULL;
  if (begin_call(s, &ignored)) {
    demolish(s);
    (void)PetscOptionsDestroy(&options);
    end_call(s, false, &ignored);
  }
  free(s);
}

static PetscErrorCode check_types(const solver *s) {
  KSP ksp = NULL;
  PC pc = NULL;
  PetscBool is_ours = PETSC_FALSE;
  PetscCall(PetscObjectTypeCompare((PetscObject)s->ts, TSBEULER, &is_ours));
  PetscCheck(is_ours, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "a flame's steps in pseudo-time need -ts_type beuler");
  PetscCall(SNESGetKSP(s->snes, &ksp));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PetscObjectTypeCompare((PetscObject)pc, PCSHELL, &is_ours));
  PetscCheck(is_ours, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "a flame has its own block-tridiagonal LU, and takes no -pc_type");
  return 0;
}

/* Each object reads its options when it is built, so they are all built once,
 * on the smallest grid. */
static PetscErrorCode check_options(solver *s) {
  char name[100];
  PetscCall(build_grid(s, 3, 1));
  PetscCall(build_snes(s));
  PetscCall(build_ts(s));
  PetscCall(build_ksp(s));
  PetscCall(check_types(s));
  PetscCall(kf_petsc_find_unused(s->options, name, sizeof name));
  PetscCheck(!*name, PETSC_COMM_SELF, PETSC_ERR_ARG_WRONG,
             "nothing uses the option -%s; check its spelling, and put global "
             "options in PETSC_OPTIONS",
             name);
  return 0;
}

static bool read_options(solver *s, const char *text, bool started,
                         kf_error *error) {
  PetscOptions options = NULL;
  const bool read =
      begin_call(s, error) &&
      end_call(s, kf_petsc_parse_options(text, started, &options), error);
  s->options = options;
  return read && begin_call(s, error) && end_call(s, check_options(s), error);
}

static bool create(const char *options, void **state, kf_error *error) {
  bool started = false;
  kf_petsc_take_turn();
  const bool running = kf_petsc_start(&started, error);
  kf_petsc_end_turn();
  solver *s = running ? calloc(1, sizeof *s) : NULL;
  if (!s)
    return running && kf_out_of_memory(error);
  if (!read_options(s, options, started, error)) {
    destroy(s);
    return false;
  }
  *state = s;
  return true;
}

const kf_bvp_methods kf_petsc_bvp_methods = {create, destroy, newton, gmres};
