/* The example's chemistry and equation of state. Kinforge works in place in
 * PETSc's vectors. */
#include "tube.h"

/* Gas this cold would take years to react. */
static const PetscReal inert_below = 400;

/* Total energy is never written, so chemistry cannot change it. */
static kf_cells cells_of(const tube *t, PetscScalar *state) {
  for (PetscInt c = 0; c < t->cells; c++) {
    const PetscScalar *cell = state + c * t->size;
    const PetscScalar *m = cell + MOMENTUM;
    t->internal_energy[c] =
        cell[ENERGY] - (m[0] * m[0] + m[1] * m[1]) / (2 * density_of(t, cell));
  }
  return (kf_cells){sizeof(kf_cells),
                    .count = (size_t)t->cells,
                    .basis = KF_PARTIAL_DENSITIES,
                    .species = state + SPECIES,
                    .cell_stride = t->size,
                    .energy = t->internal_energy,
                    .temperature = t->T,
                    .pressure = t->P};
}

/* With dt = 0, the solver only evaluates the equation of state. */
PetscErrorCode find_T_and_P(tube *t, Vec state) {
  PetscScalar *values = NULL;
  kf_error error;
  PetscCall(VecGetArray(state, &values));
  const kf_cells cells = cells_of(t, values);
  CallKinforge(kf_solver_advance(t->solver, &cells, 0, &error), error);
  return VecRestoreArray(state, &values);
}

PetscErrorCode react(tube *t, PetscReal dt) {
  PetscScalar *values = NULL;
  kf_error error;
  PetscCall(PetscTimeSubtract(&t->chemistry_seconds));
  PetscCall(VecGetArray(t->state, &values));
  kf_cells cells = cells_of(t, values);
  for (PetscInt c = 0; c < t->cells; c++)
    t->dt[c] = t->T[c] < inert_below ? 0 : dt;
  cells.dt = t->dt;
  cells.step = t->step;
  cells.cost = t->cost;
  CallKinforge(t->balancer ? kf_balancer_advance(t->balancer, &cells, 0, &error)
                           : kf_solver_advance(t->solver, &cells, 0, &error),
               error);
  PetscCall(VecRestoreArray(t->state, &values));
  return PetscTimeAdd(&t->chemistry_seconds);
}
