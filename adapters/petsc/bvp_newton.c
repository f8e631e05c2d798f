#include "adapters/petsc/bvp_newton.h"

enum { MOST_ITERATIONS = 50, MOST_JACOBIANS = 8, MOST_DAMPINGS = 5 };

/* A Jacobian is kept while each step is at most this fraction of the last. */
#define GOOD_CONTRACTION 0.5

static PetscErrorCode solve_into(const kf_bvp *bvp, Vec b, Vec x) {
  const PetscScalar *from = NULL;
  PetscScalar *to = NULL;
  PetscCall(VecGetArrayRead(b, &from));
  PetscCall(VecGetArrayWrite(x, &to));
  bvp->solve(bvp->data, from, to);
  PetscCall(VecRestoreArrayWrite(x, &to));
  return VecRestoreArrayRead(b, &from);
}

static PetscErrorCode apply_factors(PC pc, Vec b, Vec x) {
  kf_bvp_newton *n = NULL;
  PetscBool known = PETSC_FALSE;
  PetscCall(PCShellGetContext(pc, &n));
  if (n->is_singular)
    return VecSet(x, 0);
  if (n->has_solution)
    PetscCall(VecEqual(b, n->solved_for, &known));
  return known ? VecCopy(n->solution, x) : solve_into(n->bvp, b, x);
}

PetscErrorCode kf_bvp_attach_solve(KSP ksp, kf_bvp_newton *newton) {
  PC pc = NULL;
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PCShellSetContext(pc, newton));
  PetscCall(PCShellSetName(pc, "block-tridiagonal LU"));
  return PCShellSetApply(pc, apply_factors);
}

PetscErrorCode kf_bvp_update_factors(kf_bvp_newton *n, Vec u, double shift) {
  kf_bvp *bvp = n->bvp;
  /* A factorisation costs far more than a Jacobian, so a new shift gets a new
   * Jacobian too. The tolerance allows for TS's rounding of the step. */
  if (bvp->has_jacobian && fabs(shift - bvp->factored_shift) <= 1e-6 * shift)
    return 0;
  const PetscScalar *values = NULL;
  PetscCall(VecGetArrayRead(u, &values));
  bvp->linearise(bvp->data, values);
  PetscCall(VecRestoreArrayRead(u, &values));
  const kf_status status = bvp->factor(bvp->data, shift);
  bvp->has_jacobian = status == KF_OK;
  bvp->factored_shift = shift;
  n->is_singular = status != KF_OK;
  n->out_of_memory = status == KF_NO_MEMORY;
  n->is_fresh = true;
  n->has_solution = false;
  n->jacobians++;
  return 0;
}

static PetscErrorCode norm_of(const kf_bvp *bvp, Vec u, Vec step,
                              double *norm) {
  const PetscScalar *at = NULL;
  const PetscScalar *by = NULL;
  PetscCall(VecGetArrayRead(u, &at));
  PetscCall(VecGetArrayRead(step, &by));
  *norm = bvp->norm(bvp->data, at, by);
  PetscCall(VecRestoreArrayRead(step, &by));
  return VecRestoreArrayRead(u, &at);
}

/* May shorten *fraction. */
static PetscErrorCode move(const kf_bvp *bvp, Vec u, Vec step, double *fraction,
                           Vec moved) {
  const PetscScalar *from = NULL;
  const PetscScalar *by = NULL;
  PetscScalar *to = NULL;
  PetscCall(VecGetArrayRead(u, &from));
  PetscCall(VecGetArrayRead(step, &by));
  PetscCall(VecGetArrayWrite(moved, &to));
  *fraction = bvp->move(bvp->data, from, by, *fraction, to);
  PetscCall(VecRestoreArrayWrite(moved, &to));
  PetscCall(VecRestoreArrayRead(step, &by));
  return VecRestoreArrayRead(u, &from);
}

/* The vectors of one line search, and the norms of the Newton steps from its
 * two points. The residual at `trial` is newton->solved_for. */
typedef struct search {
  kf_bvp_newton *newton;
  SNES snes;
  Vec u, residual, step, trial;
  double fraction, norm, next_norm;
} search;

static PetscErrorCode try_fraction(search *s) {
  kf_bvp_newton *n = s->newton;
  n->has_solution = false;
  PetscCall(move(n->bvp, s->u, s->step, &s->fraction, s->trial));
  PetscCall(SNESComputeFunction(s->snes, s->trial, n->solved_for));
  PetscCall(solve_into(n->bvp, n->solved_for, n->solution));
  n->has_solution = true;
  return norm_of(n->bvp, s->u, n->solution, &s->next_norm);
}

static PetscErrorCode accept(search *s) {
  kf_bvp_newton *n = s->newton;
  double whole = 1;
  n->converged = s->next_norm < 1;
  if (s->next_norm > GOOD_CONTRACTION * s->norm && !n->converged &&
      !(n->is_fresh && s->fraction == 1))
    n->bvp->has_jacobian = false;
  n->is_fresh = false;
  PetscCall(VecCopy(n->solved_for, s->residual));
  /* The last step is known already, so it is taken too. */
  return n->converged ? move(n->bvp, s->trial, n->solution, &whole, s->u)
                      : VecCopy(s->trial, s->u);
}

/* Takes the longest step, of 1, 1/2, 1/4 and so on, after which the next Newton
 * step would be shorter. The residual's norm would be no guide, since the
 * fastest reactions dominate it. An old Jacobian gets one try, and is then
 * replaced. */
static PetscErrorCode damp(search *s) {
  kf_bvp_newton *n = s->newton;
  const int tries = n->is_fresh ? MOST_DAMPINGS : 1;
  PetscCall(norm_of(n->bvp, s->u, s->step, &s->norm));
  for (int i = 0; i < tries && isfinite(s->norm); i++) {
    PetscCall(try_fraction(s));
    if (s->next_norm < fmax(s->norm, 1))
      return accept(s);
    s->fraction /= 2;
  }
  s->fraction = 0;
  n->stalled = n->is_fresh;
  n->bvp->has_jacobian = false;
  return 0;
}

static PetscErrorCode search_line(SNESLineSearch line, void *data) {
  search s = {.newton = data, .fraction = 1};
  s.newton->is_searched = true;
  PetscCall(SNESLineSearchGetSNES(line, &s.snes));
  PetscCall(
      SNESLineSearchGetVecs(line, &s.u, &s.residual, &s.step, &s.trial, NULL));
  if (!s.newton->is_singular)
    PetscCall(damp(&s));
  PetscCall(SNESLineSearchSetLambda(line, s.fraction));
  return SNESLineSearchComputeNorms(line);
}

/* The user has chosen another line search, or another type of SNES. */
static PetscErrorCode judge_other_step(SNES snes, kf_bvp_newton *n) {
  Vec u = NULL;
  Vec residual = NULL;
  double norm = 0;
  PetscCall(SNESGetSolution(snes, &u));
  PetscCall(SNESGetFunction(snes, &residual, NULL, NULL));
  if (!n->bvp->has_jacobian)
    return 0;
  n->has_solution = false;
  PetscCall(solve_into(n->bvp, residual, n->solution));
  PetscCall(norm_of(n->bvp, u, n->solution, &norm));
  n->converged = norm < 1;
  n->bvp->has_jacobian = n->converged;
  return 0;
}

static PetscErrorCode test(SNES snes, PetscInt iteration, PetscReal u_norm,
                           PetscReal step_norm, PetscReal residual_norm,
                           SNESConvergedReason *reason, void *data) {
  (void)u_norm, (void)step_norm, (void)residual_norm;
  kf_bvp_newton *n = data;
  if (iteration > 0 && !n->is_searched)
    PetscCall(judge_other_step(snes, n));
  n->is_searched = false;
  if (iteration == 0)
    n->converged = n->stalled = n->is_singular = n->is_fresh = false;
  *reason = SNES_CONVERGED_ITERATING;
  if (n->converged)
    *reason = SNES_CONVERGED_SNORM_RELATIVE;
  else if (n->is_singular)
    *reason = SNES_DIVERGED_LINEAR_SOLVE;
  else if (n->stalled)
    *reason = SNES_DIVERGED_LINE_SEARCH;
  else if ((n->jacobians >= MOST_JACOBIANS && !n->bvp->has_jacobian) ||
           n->bvp->is_interrupted(n->bvp->data))
    *reason = SNES_DIVERGED_MAX_IT;
  return 0;
}

PetscErrorCode kf_bvp_attach_newton(SNES snes, kf_bvp_newton *newton) {
  KSP ksp = NULL;
  SNESLineSearch line = NULL;
  PetscCall(SNESSetType(snes, SNESNEWTONLS));
  PetscCall(SNESSetTolerances(snes, PETSC_DEFAULT, PETSC_DEFAULT, 0,
                              MOST_ITERATIONS, PETSC_DEFAULT));
  PetscCall(SNESSetConvergenceTest(snes, test, newton, NULL));
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPSetType(ksp, KSPPREONLY));
  PetscCall(kf_bvp_attach_solve(ksp, newton));
  PetscCall(SNESGetLineSearch(snes, &line));
  PetscCall(SNESLineSearchSetType(line, SNESLINESEARCHSHELL));
#if PETSC_VERSION_LT(3, 21, 0)
  return SNESLineSearchShellSetUserFunc(line, search_line, newton);
#else
  return SNESLineSearchShellSetApply(line, search_line, newton);
#endif
}
