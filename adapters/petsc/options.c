#include "adapters/petsc/options.h"

#include "adapters/petsc/jacobians.h"
#include "support/names.h"

#include <string.h>

static PetscErrorCode refuse_clock_options(kf_petsc *p) {
  static const char *const names[] = {"-ts_max_time", "-ts_init_time",
                                      "-ts_exact_final_time"};
  for (int i = 0; i < KF_COUNT(names); i++) {
    PetscBool given = PETSC_FALSE;
    PetscCall(PetscOptionsHasName(p->options, NULL, names[i], &given));
    PetscCheck(!given, PETSC_COMM_SELF, PETSC_ERR_SUP,
               "%s has no place here: the run or the cell sets the times",
               names[i]);
  }
  return 0;
}

/* The log is global, so only the solver that starts PETSc may ask for it. */
static PetscErrorCode start_log(PetscOptions options, bool started) {
  char viewer[PETSC_MAX_PATH_LEN] = "";
  PetscBool given = PETSC_FALSE;
  PetscCall(PetscOptionsGetString(options, NULL, "-log_view", viewer,
                                  sizeof viewer, &given));
  if (!given)
    return 0;
  PetscCheck(
      started, PETSC_COMM_SELF, PETSC_ERR_ORDER,
      "PETSc is running already, so give -log_view to whatever started it");
  PetscCall(PetscOptionsSetValue(NULL, "-log_view", *viewer ? viewer : NULL));
  return PetscLogDefaultBegin();
}

static bool contains_any(const char *name, kf_names parts) {
  for (int i = 0; i < parts.count; i++)
    if (strstr(name, parts.items[i]))
      return true;
  return false;
}

/* Whether the option may make PETSc read the matrix's entries, or apply its
 * transpose. Options that only watch a solve or set its tolerances do not.
 * -kf_linear_solver counts, since it may choose such a form later. */
static bool may_need_entries(const char *name) {
  static const char *const classes[] = {"pc_", "ksp_", "mat_", "snes_", "kf_"};
  static const char *const harmless[] = {
      "_monitor", "_converged_reason", "_rtol", "_atol", "_stol", "_max_it"};
  static const char *const viewers[] = {"snes_view", "ksp_view"};
  return contains_any(name, KF_NAMES(classes)) &&
         !contains_any(name, KF_NAMES(harmless)) &&
         kf_find_exact(KF_NAMES(viewers), name) < 0;
}

/* Our sparse LU is the fastest at every size, but shows PETSc no entries.
 * Nothing has read the options yet, so those that are left are all of them,
 * with any from an options file. */
static PetscErrorCode choose_linear_solver(kf_petsc *p) {
  PetscInt count = 0;
  char **names = NULL;
  char **values = NULL;
  bool dense = !p->problem->model;
  p->settings = p->problem->config->native;
  if (kf_is_set(p->problem->config, KF_KEY_LINEAR_SOLVER))
    return 0;
  PetscCall(PetscOptionsLeftGet(p->options, &count, &names, &values));
  for (PetscInt i = 0; i < count; i++)
    dense |= may_need_entries(names[i]);
  p->settings.linear_solver = dense ? KF_DENSE : KF_SPARSE;
  return PetscOptionsLeftRestore(p->options, &count, &names, &values);
}

static PetscErrorCode refuse_other_matrices(const kf_petsc *p) {
  PetscBool given = PETSC_FALSE;
  PetscCall(PetscOptionsHasName(p->options, NULL, "-kf_linear_solver", &given));
  PetscCheck(!given && p->settings.linear_solver == KF_SPARSE, PETSC_COMM_SELF,
             PETSC_ERR_SUP,
             "join-cells has only the sparse linear solver; if these options "
             "need no entries of the matrix, set \"linear-solver: sparse\"");
  return 0;
}

static PetscErrorCode parse(const char *text, PetscOptions *options) {
  PetscCheck(!*text || *text == '-', PETSC_COMM_SELF, PETSC_ERR_ARG_WRONG,
             "options open with a dash, as in -snes_monitor");
  PetscCall(PetscOptionsCreate(options));
  return PetscOptionsInsertString(*options, text);
}

PetscErrorCode kf_petsc_parse_options(const char *text, bool started,
                                      PetscOptions *options) {
  PetscCall(parse(text, options));
  return start_log(*options, started);
}

PetscErrorCode kf_petsc_read_options(kf_petsc *p, bool started) {
  PetscCall(parse(kf_petsc_options(p->problem->config), &p->options));
  PetscCall(choose_linear_solver(p));
  PetscCall(refuse_clock_options(p));
  /* The solver for lone cells has come first, with the same options. */
  return p->problem->block ? refuse_other_matrices(p)
                           : start_log(p->options, started);
}

/* PETSc reads these options only during a solve, so we cannot tell beforehand
 * whether they will be used. */
static bool is_read_late(const char *name) {
  static const char *const classes[] = {"ts_", "snes_", "ksp_", "pc_", "mat_"};
  static const char *const uses[] = {"_view", "_test_", "_converged_reason",
                                     "mat_fd_", "mat_coloring_"};
  return contains_any(name, KF_NAMES(classes)) &&
         contains_any(name, KF_NAMES(uses));
}

PetscErrorCode kf_petsc_find_unused(PetscOptions options, char *name,
                                    size_t size) {
  PetscInt count = 0;
  char **names = NULL;
  char **values = NULL;
  *name = '\0';
  PetscCall(PetscOptionsLeftGet(options, &count, &names, &values));
  for (PetscInt i = 0; i < count && !*name; i++)
    if (!is_read_late(names[i]))
      snprintf(name, size, "%s", names[i]);
  return PetscOptionsLeftRestore(options, &count, &names, &values);
}

/* A preconditioner creates its factors and inner solvers when it first gets a
 * matrix, and only then reads their options. So we set it up on the
 * identity. */
static PetscErrorCode set_up_on_identity(SNES snes, Vec y) {
  KSP ksp = NULL;
  Mat J = NULL;
  PetscBool shell = PETSC_FALSE;
  PetscCall(SNESSetSolution(snes, y));
  PetscCall(SNESSetUp(snes));
  PetscCall(SNESGetJacobian(snes, NULL, &J, NULL, NULL));
  PetscCall(PetscObjectTypeCompare((PetscObject)J, MATSHELL, &shell));
  if (!shell)
    PetscCall(MatZeroEntries(J));
  PetscCall(kf_petsc_assemble(J));
  PetscCall(MatShift(J, 1));
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPSetOperators(ksp, J, J));
  PetscCall(KSPSetUp(ksp));
  return KSPSetUpOnBlocks(ksp);
}

static PetscErrorCode set_up_linear_solvers(kf_petsc *p) {
  SNES snes = NULL;
  if (p->fill) { /* an explicit TS type has no linear solver */
    PetscCall(TSSetUp(p->ts));
    PetscCall(TSGetSNES(p->ts, &snes));
    PetscCall(set_up_on_identity(snes, p->y));
  }
  if (p->snes)
    PetscCall(set_up_on_identity(p->snes, p->y));
  kf_petsc_demolish(p);
  return 0;
}

PetscErrorCode kf_petsc_refuse_unused_options(kf_petsc *p) {
  char name[100];
  PetscCall(kf_petsc_find_unused(p->options, name, sizeof name));
  if (!*name)
    return 0;
  PetscCall(set_up_linear_solvers(p));
  PetscCall(kf_petsc_find_unused(p->options, name, sizeof name));
  if (*name)
    snprintf(p->caught.message, sizeof p->caught.message,
             "nothing uses the option -%s; check its spelling, the -ts_type "
             "and the -pc_type, and put global options in PETSC_OPTIONS",
             name);
  return 0;
}
