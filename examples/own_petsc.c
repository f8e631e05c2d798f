/* A program that drives a PETSc TS itself, steered from its command line:
 * own_petsc -ts_type bdf -ts_monitor */
#include "gri30.h"
#include "methane_air.h"

#include <kinforge/petsc.h>

static PetscErrorCode ignite(kf_reactor *reactor, Vec y) {
  TS ts = NULL;
  TSConvergedReason reason = TS_CONVERGED_ITERATING;
  PetscCall(TSCreate(PETSC_COMM_SELF, &ts));
  PetscCall(kf_petsc_ts_attach(ts, reactor));
  PetscCall(TSSetMaxTime(ts, 2e-3));
  PetscCall(TSSetFromOptions(ts));
  PetscCall(TSSolve(ts, y));
  PetscCall(TSGetConvergedReason(ts, &reason));
  PetscCheck(reason == TS_CONVERGED_TIME, PETSC_COMM_SELF,
             PETSC_ERR_NOT_CONVERGED, "stopped early: %s",
             TSConvergedReasons[reason]);
  return TSDestroy(&ts);
}

int main(int argc, char **argv) {
  kf_reactor *reactor = NULL;
  if (kf_reactor_create(gri30_model(), KF_CONSTANT_VOLUME, &reactor, NULL))
    return 1;
  double state[GRI30_SIZE] = {1500}; /* T, then the concentrations */
  methane_air(gri30_model(), state[0], state + 1);

  Vec y = NULL;
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  PetscCall(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, GRI30_SIZE, state, &y));
  PetscCall(ignite(reactor, y));
  PetscCall(PetscPrintf(PETSC_COMM_SELF, "T after 2 ms: %.2f K\n", state[0]));
  PetscCall(VecDestroy(&y));
  kf_reactor_free(reactor);
  return PetscFinalize();
}
