/* Finding the cells of a block in a DM or a Vec, on any number of ranks. */
#include "petsc_cells.h"

#include <petscdmplex.h>

/* A DMPlex, whose vertices and finite-volume ghost cells are not ours. */
static DM mesh(void) {
  DM dm = NULL, other = NULL;
  PetscSection section = NULL;
  PetscInt first = 0, end = 0, cells_end = 0;
  assert_petsc(PetscOptionsClear(NULL) ||
               PetscOptionsInsertString(
                   NULL,
                   "-dm_plex_simplex 0 -dm_plex_box_faces 3,2 "
                   "-petscpartitioner_type simple -dm_distribute_overlap 1") ||
               DMCreate(PETSC_COMM_WORLD, &other) || DMSetType(other, DMPLEX) ||
               DMSetFromOptions(other) ||
               DMPlexConstructGhostCells(other, NULL, NULL, &dm) ||
               DMDestroy(&other) || DMPlexGetChart(dm, &first, &end) ||
               DMPlexGetHeightStratum(dm, 0, NULL, &cells_end) ||
               PetscSectionCreate(PETSC_COMM_WORLD, &section) ||
               PetscSectionSetChart(section, first, end));
  for (PetscInt p = first; p < end; p++)
    assert_petsc(PetscSectionSetDof(section, p, p < cells_end ? DOF : 1));
  assert_petsc(PetscSectionSetUp(section) || DMSetLocalSection(dm, section) ||
               PetscSectionDestroy(&section));
  return dm;
}

/* Visits each owned cell that is not a ghost. */
static void for_each_cell(DM dm, Vec y, void (*visit)(double *)) {
  PetscInt first = 0, end = 0;
  PetscScalar *values = NULL;
  assert_petsc(DMPlexGetSimplexOrBoxCells(dm, 0, &first, &end) ||
               VecGetArray(y, &values));
  for (PetscInt c = first; c < end; c++) {
    PetscScalar *point = NULL;
    assert_petsc(DMPlexPointGlobalRef(dm, c, values, &point));
    if (point)
      visit(point + FIRST_DOF);
  }
  assert_petsc(VecRestoreArray(y, &values));
}

static void check_and_clear(double *y) {
  assert_close(y[0], burnt_T, 2e-5);
  memset(y, 0, SIZE * sizeof *y);
}

static void the_cells_of_a_plex_burn_as_in_cantera(void **state) {
  (void)state;
  DM dm = mesh();
  kf_block *block = block_for(dm, FIRST_DOF);
  int count = (int)kf_block_count(block);
  Vec y = NULL;
  PetscReal rest = 1;
  MPI_Allreduce(MPI_IN_PLACE, &count, 1, MPI_INT, MPI_SUM, PETSC_COMM_WORLD);
  assert_int_equal(count, 6);
  assert_petsc(DMCreateGlobalVector(dm, &y));
  for_each_cell(dm, y, fill_hot_cell);
  TS ts = ts_on(dm, "");
  assert_petsc(kf_petsc_ts_attach_cells(ts, block, FIRST_DOF));
  solve_and_free(ts, y, burnt_time);
  for_each_cell(dm, y, check_and_clear);
  assert_petsc(VecNorm(y, NORM_INFINITY, &rest));
  assert_true(rest == 0);
  assert_petsc(VecDestroy(&y) || DMDestroy(&dm));
  kf_block_free(block);
}

/* Only the first rank has a cell. Its first step is far too long. */
static void a_rank_may_have_no_cells(void **state) {
  (void)state;
  int rank = 0;
  double states[SIZE];
  kf_block *block = NULL;
  TS ts = NULL;
  Vec y = NULL;
  MPI_Comm_rank(PETSC_COMM_WORLD, &rank);
  fill_hot_cell(states);
  assert_done(kf_block_create, model, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS,
              rank == 0, &block);
  assert_petsc(VecCreateMPIWithArray(PETSC_COMM_WORLD, 1, rank ? 0 : SIZE,
                                     PETSC_DETERMINE, states, &y) ||
               TSCreate(PETSC_COMM_WORLD, &ts) ||
               kf_petsc_ts_attach_cells(ts, block, 0) ||
               TSSetTimeStep(ts, burnt_time / 2));
  solve_and_free(ts, y, burnt_time);
  assert_close(states[0], rank ? 1150 : burnt_T, 2e-5);
  assert_petsc(VecDestroy(&y));
  kf_block_free(block);
}

/* Vertices hold a field of the host's, and then `nodes` cells. On the first
 * vertex the host's field is fixed, and on the second the gas is. */
static DM vertices_with(PetscInt nodes) {
  DM dm = NULL;
  PetscSection section = NULL;
  PetscInt first = 0, end = 0, all[DOF];
  for (int k = 0; k < DOF; k++)
    all[k] = k;
  assert_petsc(
      PetscOptionsClear(NULL) ||
      PetscOptionsInsertString(NULL, "-dm_plex_dim 1 -dm_plex_box_faces 2") ||
      DMCreate(PETSC_COMM_SELF, &dm) || DMSetType(dm, DMPLEX) ||
      DMSetFromOptions(dm) || DMPlexGetDepthStratum(dm, 0, &first, &end) ||
      PetscSectionCreate(PETSC_COMM_SELF, &section) ||
      PetscSectionSetNumFields(section, 2) ||
      PetscSectionSetFieldComponents(section, 1, SIZE) ||
      PetscSectionSetChart(section, 0, end));
  for (PetscInt p = first; p < end; p++)
    assert_petsc(PetscSectionSetDof(section, p, 1 + nodes * SIZE) ||
                 PetscSectionSetFieldDof(section, p, 0, 1) ||
                 PetscSectionSetFieldDof(section, p, 1, nodes * SIZE));
  assert_petsc(
      PetscSectionSetConstraintDof(section, first, 1) ||
      PetscSectionSetFieldConstraintDof(section, first, 0, 1) ||
      PetscSectionSetConstraintDof(section, first + 1, SIZE) ||
      PetscSectionSetFieldConstraintDof(section, first + 1, 1, SIZE) ||
      PetscSectionSetUp(section) ||
      PetscSectionSetConstraintIndices(section, first, all) ||
      PetscSectionSetFieldConstraintIndices(section, first, 0, all) ||
      PetscSectionSetConstraintIndices(section, first + 1, all + 1) ||
      PetscSectionSetFieldConstraintIndices(section, first + 1, 1, all) ||
      DMSetLocalSection(dm, section) || PetscSectionDestroy(&section));
  return dm;
}

/* The global vector is: a cell, the host's value, the host's value, a cell. */
static void fixed_values_are_left_out_in_partial_densities(void **state) {
  (void)state;
  DM dm = vertices_with(1);
  kf_block *block = NULL;
  Vec y = NULL;
  PetscScalar *values = NULL;
  assert_done(kf_block_create, model, KF_CONSTANT_VOLUME, KF_PARTIAL_DENSITIES,
              2, &block);
  assert_petsc(DMCreateGlobalVector(dm, &y));
  assert_petsc(VecGetArray(y, &values));
  for (double *cell = values; cell <= values + SIZE + 2; cell += SIZE + 2) {
    fill_hot_cell(cell);
    for (int i = 0; i < SPECIES; i++)
      cell[1 + i] *= kf_model_molar_masses(model)[i];
  }
  assert_petsc(VecRestoreArray(y, &values));
  TS ts = ts_on(dm, "");
  assert_petsc(kf_petsc_ts_attach_cells(ts, block, FIRST_DOF));
  solve_and_free(ts, y, burnt_time);
  assert_petsc(VecGetArray(y, &values));
  assert_close(values[0], burnt_T, 2e-5);
  assert_close(values[SIZE + 2], burnt_T, 2e-5);
  assert_petsc(VecRestoreArray(y, &values) || VecDestroy(&y) || DMDestroy(&dm));
  kf_block_free(block);
}

static void wrong_layouts_and_types_are_refused(void **state) {
  (void)state;
  DM dm = line_of(PETSC_COMM_SELF, POINTS, DOF);
  kf_block *block = block_for(dm, FIRST_DOF);
  Vec y = cells_on(dm, FIRST_DOF), ghosted = NULL;
  DM nodes = vertices_with(2);
  Vec unblocked = NULL;
  size_t count = 0;
  TS ts = ts_on(dm, "-ts_type rk");
  assert_petsc(VecCreateSeq(PETSC_COMM_SELF, POINTS * (SIZE + 1), &unblocked));
  assert_petsc(DMCreateLocalVector(dm, &ghosted));
  assert_petsc(PetscPushErrorHandler(PetscReturnErrorHandler, NULL));
  assert_int_equal(kf_petsc_ts_attach_cells(ts, block, FIRST_DOF),
                   PETSC_ERR_SUP);
  assert_int_equal(kf_petsc_factor(block, y, 3, 1), PETSC_ERR_ARG_SIZ);
  assert_int_equal(kf_petsc_factor(block, ghosted, FIRST_DOF, 1),
                   PETSC_ERR_ARG_SIZ);
  assert_int_equal(kf_petsc_add_source(block, y, FIRST_DOF, 1, ghosted),
                   PETSC_ERR_ARG_SIZ);
  assert_int_equal(kf_petsc_count_cells(nodes, model, FIRST_DOF, &count),
                   PETSC_ERR_SUP);
  assert_int_equal(kf_petsc_factor(block, unblocked, 0, 1), PETSC_ERR_ARG_SIZ);
  assert_petsc(PetscPopErrorHandler());
  assert_petsc(DMDestroy(&nodes) || VecDestroy(&unblocked) || TSDestroy(&ts) ||
               VecDestroy(&ghosted) || VecDestroy(&y) || DMDestroy(&dm));
  kf_block_free(block);
}

int main(int count, char **words) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_cells_of_a_plex_burn_as_in_cantera),
      cmocka_unit_test(a_rank_may_have_no_cells),
      cmocka_unit_test(fixed_values_are_left_out_in_partial_densities),
      cmocka_unit_test(wrong_layouts_and_types_are_refused)};
  model = load("h2.yaml", NULL);
  const int failed = PetscInitialize(&count, &words, NULL, NULL) ||
                     cmocka_run_group_tests(tests, NULL, NULL) ||
                     PetscFinalize();
  kf_model_free(model);
  return failed;
}
