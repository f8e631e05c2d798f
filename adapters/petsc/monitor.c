#include "adapters/petsc/monitor.h"

#include "adapters/petsc/attachment.h"
#include "kernels/cell/physical.h"

#include <math.h>

/* The worst has the highest number. */
enum { SOUND, TOO_COLD, NOT_FINITE };

/* The maximum norm passes over NaN, so would accept a step whose last
 * evaluation of the host's right-hand side is not finite. And as a cell nears
 * 0 K, its rates make the steps crawl for ever. */
static PetscErrorCode find_fault(const kf_layout *layout, Vec y, int *fault) {
  const PetscScalar *values = NULL;
  PetscInt length = 0;
  PetscCall(VecGetLocalSize(y, &length));
  PetscCall(VecGetArrayRead(y, &values));
  for (PetscInt c = 0; length == layout->length && c < layout->count; c++)
    *fault = values[layout->starts[c]] < KF_LEAST_T ? TOO_COLD : *fault;
  for (PetscInt i = 0; i < length; i++)
    *fault = isfinite(values[i]) ? *fault : NOT_FINITE;
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, fault, 1, MPI_INT, MPI_MAX,
                             PetscObjectComm((PetscObject)y)));
  return VecRestoreArrayRead(y, &values);
}

PetscErrorCode kf_petsc_check_solution(TS ts, PetscInt step, PetscReal t, Vec y,
                                       void *unused) {
  /* Steps that are too short to change t can still carry a late ignition. */
  enum { MOST_STEPS_AT_ONE_TIME = 10000 };
  (void)unused;
  MPI_Comm comm = PetscObjectComm((PetscObject)ts);
  kf_attachment *a = NULL;
  int fault = SOUND;
  PetscCall(kf_petsc_find_attachment((PetscObject)ts, &a));
  if (!a)
    return 0;
  PetscCall(find_fault(&a->layout, y, &fault));
  PetscCheck(fault != NOT_FINITE, comm, PETSC_ERR_FP,
             "at t = %g, the solution is not finite", t);
  PetscCheck(fault != TOO_COLD, comm, PETSC_ERR_ARG_OUTOFRANGE,
             "at t = %g, a cell is below %g K", t, (double)KF_LEAST_T);
  if (t != a->monitored_t || step < a->first_step_at_t) {
    a->monitored_t = t;
    a->first_step_at_t = step;
  }
  PetscCheck(step - a->first_step_at_t < MOST_STEPS_AT_ONE_TIME, comm,
             PETSC_ERR_NOT_CONVERGED,
             "at t = %g, the steps have become too short to advance", t);
  return 0;
}
