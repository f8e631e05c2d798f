#include "report.h"

PetscErrorCode find_totals(const tube *t, totals *sums) {
  PetscScalar by_value[MOST_VALUES];
  PetscCall(VecStrideSumAll(t->state, by_value));
  *sums = (totals){density_of(t, by_value), by_value[ENERGY]};
  PetscCall(VecStrideNorm(t->state, ENERGY, NORM_1, &sums->energy_scale));
  for (int e = 0; e < MOST_ELEMENTS && kf_mechanism_element(t->mechanism, e);
       e++)
    for (int k = 0; k < t->species; k++)
      sums->elements[e] +=
          kf_mechanism_atoms(t->mechanism, k,
                             kf_mechanism_element(t->mechanism, e)) *
          by_value[SPECIES + k] / kf_model_molar_masses(t->model)[k];
  return 0;
}

PetscErrorCode print_drift(const tube *t, const totals *start) {
  totals end;
  PetscReal elements = 0;
  PetscCall(find_totals(t, &end));
  for (int e = 0; e < MOST_ELEMENTS; e++)
    if (start->elements[e] > 0)
      elements = PetscMax(elements,
                          PetscAbs(end.elements[e] / start->elements[e] - 1));
  return PetscPrintf(PETSC_COMM_WORLD,
                     "drift: mass %.1e, elements %.1e, energy %.1e\n",
                     PetscAbs(end.mass / start->mass - 1), elements,
                     PetscAbs(end.energy - start->energy) / end.energy_scale);
}

/* The front's position is the length of tube in which the pressure has exceeded
 * three times its initial value, averaged across the width. */
PetscErrorCode follow_front(tube *t, PetscReal *front) {
  PetscInt shocked = 0;
  for (PetscInt c = 0; c < t->cells; c++) {
    t->peak_P[c] = PetscMax(t->peak_P[c], t->P[c]);
    shocked += t->peak_P[c] > 3 * fresh_P;
  }
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &shocked, 1, MPIU_INT, MPI_SUM,
                             PETSC_COMM_WORLD));
  *front = t->dx * shocked / t->grid.my;
  return 0;
}

static PetscErrorCode gather_fields(const tube *t, Vec fields) {
  const PetscScalar *state = NULL;
  PetscScalar *values = NULL;
  PetscCall(VecGetArrayRead(t->state, &state));
  PetscCall(VecGetArray(fields, &values));
  for (PetscInt c = 0; c < t->cells; c++) {
    const PetscScalar own[] = {t->T[c], t->P[c], t->peak_P[c],
                               density_of(t, state + c * t->size)};
    PetscCall(PetscArraycpy(values + 4 * c, own, 4));
  }
  PetscCall(VecRestoreArray(fields, &values));
  return VecRestoreArrayRead(t->state, &state);
}

/* Writes a temporary file and renames it, so that no reader sees half a
 * file. */
PetscErrorCode write_vtk(const tube *t, const char *path) {
  static const char *const names[] = {"T", "P", "peak_P", "density", NULL};
  char draft[PETSC_MAX_PATH_LEN + 16];
  DM dm = NULL;
  Vec fields = NULL;
  PetscViewer viewer = NULL;
  PetscCall(PetscSNPrintf(draft, sizeof draft, "%s.part.vts", path));
  PetscCall(DMDACreateCompatibleDMDA(t->dm, 4, &dm));
  PetscCall(DMDASetFieldNames(dm, names));
  PetscCall(DMCreateGlobalVector(dm, &fields));
  PetscCall(PetscObjectSetName((PetscObject)fields, "gas"));
  PetscCall(gather_fields(t, fields));
  PetscCall(
      PetscViewerVTKOpen(PETSC_COMM_WORLD, draft, FILE_MODE_WRITE, &viewer));
  PetscCall(VecView(fields, viewer));
  PetscCall(PetscViewerDestroy(&viewer));
  PetscCall(VecDestroy(&fields));
  PetscCall(DMDestroy(&dm));
  PetscMPIInt rank = 0;
  PetscCallMPI(MPI_Comm_rank(PETSC_COMM_WORLD, &rank));
  PetscCheck(rank > 0 || rename(draft, path) == 0, PETSC_COMM_SELF,
             PETSC_ERR_FILE_WRITE, "cannot write %s", path);
  return 0;
}
