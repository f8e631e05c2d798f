#include "adapters/petsc/linear_solver.h"

#include "kernels/integrators/defaults.h"
#include "support/formats/method_names.h"
#include "support/names.h"

/* Any other PC type only approximates the solution. Applied once, as if it were
 * a direct solve, it can make the integrator miss an ignition. */
static bool is_direct(PCType type) {
  static const char *const direct[] = {PCLU, PCQR, PCSVD, PCSHELL};
  return kf_find_exact(KF_NAMES(direct), type) >= 0;
}

static PetscErrorCode solve(PC pc, Vec b, Vec x) {
  kf_reactor *reactor = NULL;
  PetscScalar *values = NULL;
  PetscCall(PCShellGetContext(pc, &reactor));
  PetscCall(VecCopy(b, x));
  PetscCall(VecGetArray(x, &values));
  kf_reactor_solve(reactor, values); /* a failure shows as NaN */
  return VecRestoreArray(x, &values);
}

PetscErrorCode kf_petsc_orthogonalise_twice(KSP ksp) {
#if PETSC_VERSION_LT(3, 26, 0)
  return KSPGMRESSetCGSRefinementType(ksp, KSP_GMRES_CGS_REFINE_ALWAYS);
#else
  return KSPOrthogonalizationSetCGSRefinementType(
      ksp, KSP_ORTHOGONALIZATION_CGS_REFINE_ALWAYS);
#endif
}

/* Rows are not scaled here, so the residual must fall nearly to round-off
 * before the minor species are accurate. */
PetscErrorCode kf_petsc_use_gmres(KSP ksp, kf_settings settings) {
  PetscCall(KSPSetType(ksp, KSPGMRES));
  PetscCall(KSPGMRESSetRestart(ksp, settings.gmres_restart));
  PetscCall(kf_petsc_orthogonalise_twice(ksp));
  PetscCall(KSPSetPCSide(ksp, PC_RIGHT));
  return KSPSetTolerances(ksp, 1e-12, PETSC_DEFAULT, PETSC_DEFAULT,
                          settings.gmres_iterations);
}

static PetscErrorCode use_preconditioner(PC pc, int preconditioner) {
  static const char *const types[] = {[KF_NO_PRECONDITIONER] = PCNONE,
                                      [KF_JACOBI] = PCJACOBI,
                                      [KF_GAUSS_SEIDEL] = PCSOR};
  PetscCall(PCSetType(pc, types[preconditioner]));
  return preconditioner == KF_GAUSS_SEIDEL
             ? PCSORSetSymmetric(pc, SOR_LOCAL_FORWARD_SWEEP)
             : 0;
}

static PetscErrorCode use_lu(PC pc, kf_reactor *reactor, int linear_solver) {
  if (linear_solver != KF_SPARSE) {
    PetscCall(PCSetType(pc, PCLU));
    return linear_solver == KF_KLU ? PCFactorSetMatSolverType(pc, MATSOLVERKLU)
                                   : 0;
  }
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PCShellSetName(pc, "Kinforge's sparse LU"));
  PetscCall(PCShellSetContext(pc, reactor));
  return PCShellSetApply(pc, solve);
}

PetscErrorCode kf_petsc_share_options_with_line_search(PetscObject owner,
                                                       SNES snes) {
  PetscOptions options = NULL;
  SNESLineSearch search = NULL;
  PetscCall(PetscObjectGetOptions(owner, &options));
  PetscCall(SNESGetLineSearch(snes, &search));
  return PetscObjectSetOptions((PetscObject)search, options);
}

static PetscErrorCode read_option(PetscObject object, const char *name,
                                  char *value, size_t size, PetscBool *given) {
  PetscOptions options = NULL;
  const char *prefix = NULL;
  PetscCall(PetscObjectGetOptions(object, &options));
  PetscCall(PetscObjectGetOptionsPrefix(object, &prefix));
  return PetscOptionsGetString(options, prefix, name, value, size, given);
}

PetscErrorCode kf_petsc_set_linear_solver(PetscObject owner, SNES snes,
                                          kf_reactor *reactor,
                                          kf_settings settings) {
  KSP ksp = NULL;
  PC pc = NULL;
  char type[64] = PCLU;
  PetscCall(kf_petsc_share_options_with_line_search(owner, snes));
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPGetPC(ksp, &pc));
  if (settings.linear_solver == KF_GMRES) {
    PetscCall(kf_petsc_use_gmres(ksp, settings));
    return use_preconditioner(pc, settings.preconditioner);
  }
  PetscCall(read_option(owner, "-pc_type", type, sizeof type, NULL));
  PetscCall(is_direct(type) ? KSPSetType(ksp, KSPPREONLY)
                            : kf_petsc_use_gmres(ksp, settings));
  return use_lu(pc, reactor, settings.linear_solver);
}

PetscErrorCode kf_petsc_ensure_full_solve(SNES snes) {
  KSP ksp = NULL;
  PC pc = NULL;
  PCType type = NULL;
  PetscInt lag = 1;
  PetscBool one_sweep = PETSC_FALSE;
  PetscBool named = PETSC_FALSE;
  char name[64] = "";
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCGetType(pc, &type));
  PetscCall(PetscObjectTypeCompare((PetscObject)ksp, KSPPREONLY, &one_sweep));
  PetscCall(SNESGetLagPreconditioner(snes, &lag));
  if (!one_sweep || !type || (is_direct(type) && lag == 1))
    return 0;
  PetscCall(
      read_option((PetscObject)ksp, "-ksp_type", name, sizeof name, &named));
  return named ? 0 : kf_petsc_use_gmres(ksp, kf_default_settings());
}
