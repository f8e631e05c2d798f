#include "adapters/petsc/cell_layout.h"

#include "adapters/petsc/process.h"

#include <petscdmplex.h>
#include <petscfe.h>

#include <math.h>

/* The fields that a search is for. It writes no more starts than fit. */
typedef struct search {
  PetscInt first_dof, cell_size;
  PetscInt *starts, room;
  PetscInt found;
  PetscInt field; /* of a DMPlex, that holds T; negative until it is known */
} search;

static void note_cell(search *s, PetscInt start) {
  if (s->found < s->room)
    s->starts[s->found] = start;
  s->found++;
}

static PetscErrorCode search_by_stride(PetscInt length, PetscInt stride,
                                       search *s) {
  PetscCheck(s->first_dof + s->cell_size <= stride, PETSC_COMM_SELF,
             PETSC_ERR_ARG_SIZ,
             "T and the species take %" PetscInt_FMT " values from number "
             "%" PetscInt_FMT ", but a point has %" PetscInt_FMT
             ": set the DM's dof, or the vector's block size",
             s->cell_size, s->first_dof, stride);
  PetscCheck(length % stride == 0, PETSC_COMM_SELF, PETSC_ERR_ARG_SIZ,
             "this rank's %" PetscInt_FMT " values are not a whole number of "
             "cells; if there are other fields, set the vector's block size",
             length);
  for (PetscInt at = 0; at < length; at += stride)
    note_cell(s, at + s->first_dof);
  return 0;
}

/* A global vector leaves out the values that a boundary condition fixes. */
static PetscErrorCode count_fixed(PetscSection local, PetscInt point,
                                  const search *s, PetscInt *before,
                                  PetscInt *ours) {
  PetscInt count = 0;
  const PetscInt *fixed = NULL;
  PetscCall(PetscSectionGetConstraintDof(local, point, &count));
  if (count)
    PetscCall(PetscSectionGetConstraintIndices(local, point, &fixed));
  for (PetscInt i = 0; i < count; i++) {
    *before += fixed[i] < s->first_dof;
    *ours += fixed[i] >= s->first_dof && fixed[i] < s->first_dof + s->cell_size;
  }
  PetscCheck(
      *ours == 0 || *ours == s->cell_size, PETSC_COMM_SELF, PETSC_ERR_SUP,
      "point %" PetscInt_FMT " constrains only some of T and the species",
      point);
  return 0;
}

/* The field that holds a point's value number first_dof, or -1. */
static PetscErrorCode find_field(PetscSection local, PetscInt point,
                                 const search *s, PetscInt *field) {
  PetscInt fields = 0;
  PetscCall(PetscSectionGetNumFields(local, &fields));
  *field = -1;
  for (PetscInt f = 0, end = 0, size = 0; f < fields && *field < 0; f++) {
    PetscCall(PetscSectionGetFieldDof(local, point, f, &size));
    end += size;
    *field = end > s->first_dof ? f : -1;
  }
  return 0;
}

/* A section that is made by hand may leave its counts of components at 1. */
static PetscErrorCode has_many_nodes(DM dm, PetscSection local, PetscInt field,
                                     PetscInt size, bool *many) {
  PetscInt components = 0, fields = 0;
  PetscObject method = NULL;
  PetscClassId kind = 0;
  PetscCall(PetscSectionGetFieldComponents(local, field, &components));
  PetscCall(DMGetNumFields(dm, &fields));
  if (field < fields)
    PetscCall(DMGetField(dm, field, NULL, &method));
  if (method)
    PetscCall(PetscObjectGetClassId(method, &kind));
  *many = size > components &&
          (components > 1 || (method && kind == PETSCFE_CLASSID));
  return 0;
}

/* Wherever T's field has values, they must be one cell's, from first_dof on.
 * Otherwise some of its nodes would silently get no chemistry. */
static PetscErrorCode check_field(DM dm, PetscSection local, PetscInt point,
                                  const search *s) {
  PetscInt size = 0, total = 0, field = -1;
  bool many = false;
  PetscCall(PetscSectionGetFieldDof(local, point, s->field, &size));
  PetscCall(PetscSectionGetDof(local, point, &total));
  PetscCall(find_field(local, point, s, &field));
  PetscCall(has_many_nodes(dm, local, s->field, size, &many));
  const bool is_cell = total >= s->first_dof + s->cell_size;
  PetscCheck(is_cell ? field == s->field && !many : size == 0, PETSC_COMM_SELF,
             PETSC_ERR_SUP,
             "point %" PetscInt_FMT " does not hold one T and its species from "
             "first_dof on; every point with values of the gas must, and no "
             "other may have so many values",
             point);
  return 0;
}

static PetscErrorCode check_fields(DM dm, PetscSection local, search *s) {
  PetscInt first = 0, end = 0, size = 0;
  PetscCall(PetscSectionGetChart(local, &first, &end));
  for (PetscInt point = first; point < end && s->field < 0; point++) {
    PetscCall(PetscSectionGetDof(local, point, &size));
    if (size >= s->first_dof + s->cell_size)
      PetscCall(find_field(local, point, s, &s->field));
  }
  for (PetscInt point = first; point < end && s->field >= 0; point++)
    PetscCall(check_field(dm, local, point, s));
  return 0;
}

/* Another rank's point has a negative size in the global section. */
static PetscErrorCode search_point(DM dm, PetscInt point, PetscInt first_index,
                                   search *s) {
  PetscSection local = NULL;
  PetscSection global = NULL;
  PetscInt size = 0, offset = 0, fixed_before = 0, fixed = 0;
  DMPolytopeType type = DM_POLYTOPE_UNKNOWN;
  PetscCall(DMGetLocalSection(dm, &local));
  PetscCall(DMGetGlobalSection(dm, &global));
  PetscCall(PetscSectionGetDof(global, point, &size));
  if (size < s->first_dof + s->cell_size)
    return 0;
  PetscCall(DMPlexGetCellType(dm, point, &type));
  PetscCall(count_fixed(local, point, s, &fixed_before, &fixed));
  PetscCall(PetscSectionGetOffset(global, point, &offset));
  if (type != DM_POLYTOPE_FV_GHOST && !fixed)
    note_cell(s, offset - first_index + s->first_dof - fixed_before);
  return 0;
}

static PetscErrorCode search_plex(DM dm, Vec vector, search *s) {
  PetscSection local = NULL;
  PetscBool by_points = PETSC_TRUE;
  PetscInt first = 0, end = 0, first_index = 0;
  PetscCall(DMGetLocalSection(dm, &local));
  PetscCall(PetscSectionGetPointMajor(local, &by_points));
  PetscCheck(by_points, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "each point's values must lie together, not field by field");
  PetscCall(PetscSectionGetChart(local, &first, &end));
  PetscCall(check_fields(dm, local, s));
  PetscCall(VecGetOwnershipRange(vector, &first_index, NULL));
  for (PetscInt point = first; point < end; point++)
    PetscCall(search_point(dm, point, first_index, s));
  return 0;
}

/* A local vector's ghost points would shift every cell. */
static PetscErrorCode check_is_global(DM dm, PetscInt length) {
  PetscSection global = NULL;
  PetscInt expected = 0;
  PetscCall(DMGetGlobalSection(dm, &global));
  PetscCall(PetscSectionGetConstrainedStorageSize(global, &expected));
  PetscCheck(length == expected, PETSC_COMM_SELF, PETSC_ERR_ARG_SIZ,
             "the vector must be one of its DM's global vectors");
  return 0;
}

/* A DMDA gives its vectors its dof as their block size. */
static PetscErrorCode search_vector(DM dm, Vec vector, search *s) {
  PetscBool plex = PETSC_FALSE;
  PetscInt length = 0;
  PetscInt stride = 1;
  PetscCheck(s->first_dof >= 0, PETSC_COMM_SELF, PETSC_ERR_ARG_OUTOFRANGE,
             "first_dof cannot be negative");
  PetscCall(VecGetLocalSize(vector, &length));
  PetscCall(VecGetBlockSize(vector, &stride));
  PetscCall(PetscObjectTypeCompare((PetscObject)dm, DMPLEX, &plex));
  if (!plex)
    return search_by_stride(length, stride > 1 ? stride : s->cell_size, s);
  PetscCall(check_is_global(dm, length));
  return search_plex(dm, vector, s);
}

PetscErrorCode kf_petsc_count_cells(DM dm, const kf_model *model,
                                    PetscInt first_dof, size_t *count) {
  const PetscErrorCode mismatch = kf_petsc_refuse_other_build();
  if (mismatch)
    return mismatch;
  PetscCheck(dm && model, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL,
             "the DM or the model is NULL");
  search s = {first_dof, kf_model_species_count(model) + 1, NULL, 0, 0, -1};
  Vec vector = NULL;
  PetscCall(DMGetGlobalVector(dm, &vector));
  const PetscErrorCode failure = search_vector(dm, vector, &s);
  PetscCall(DMRestoreGlobalVector(dm, &vector));
  PetscCall(failure);
  *count = (size_t)s.found;
  int any = s.found > 0;
  MPI_Comm comm = PetscObjectComm((PetscObject)dm);
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &any, 1, MPI_INT, MPI_LOR, comm));
  PetscCheck(any, comm, PETSC_ERR_ARG_SIZ,
             "no point has %" PetscInt_FMT " values from number %" PetscInt_FMT
             " on, for T and the species",
             s.cell_size, first_dof);
  return 0;
}

static PetscErrorCode fill_layout(DM dm, Vec vector, PetscInt first_dof,
                                  kf_layout *layout) {
  search s = {first_dof, layout->cell_size, layout->starts, layout->count, 0,
              -1};
  PetscCall(VecGetLocalSize(vector, &layout->length));
  PetscCall(search_vector(dm, vector, &s));
  PetscCheck(s.found == layout->count, PETSC_COMM_SELF, PETSC_ERR_ARG_SIZ,
             "the block has %" PetscInt_FMT " cells, but this rank's part of "
             "the vector has %" PetscInt_FMT
             "; it must be a global vector, without ghost points",
             layout->count, s.found);
  return 0;
}

PetscErrorCode kf_petsc_find_layout(DM dm, Vec vector, const kf_block *block,
                                    PetscInt first_dof, kf_layout *layout) {
  PetscCheck(block, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL, "the block is NULL");
  const size_t count = kf_block_count(block);
  const int n = kf_block_cell_size(block);
  *layout = (kf_layout){.count = (PetscInt)count, .cell_size = n};
  PetscCall(
      PetscMalloc2(count, &layout->starts, count * (size_t)n, &layout->packed));
  const PetscErrorCode failure = fill_layout(dm, vector, first_dof, layout);
  if (failure)
    PetscCall(kf_petsc_free_layout(layout));
  return failure;
}

PetscErrorCode kf_petsc_free_layout(kf_layout *layout) {
  return PetscFree2(layout->starts, layout->packed);
}

static PetscErrorCode check_length(const kf_layout *layout, Vec vector) {
  PetscInt length = 0;
  PetscCall(VecGetLocalSize(vector, &length));
  PetscCheck(length == layout->length, PETSC_COMM_SELF, PETSC_ERR_ARG_SIZ,
             "the vector has %" PetscInt_FMT " values on this rank, but the "
             "cells were found in one of %" PetscInt_FMT
             "; give a TS its DM or solution before attaching",
             length, layout->length);
  return 0;
}

PetscErrorCode kf_petsc_pack(const kf_layout *layout, Vec vector) {
  const PetscInt n = layout->cell_size;
  const PetscScalar *values = NULL;
  PetscCall(check_length(layout, vector));
  PetscCall(VecGetArrayRead(vector, &values));
  for (PetscInt c = 0; c < layout->count; c++)
    memcpy(layout->packed + c * n, values + layout->starts[c],
           (size_t)n * sizeof *values);
  return VecRestoreArrayRead(vector, &values);
}

PetscErrorCode kf_petsc_unpack(const kf_layout *layout, double kept,
                               double scale, Vec vector) {
  const double *packed = layout->packed;
  PetscScalar *values = NULL;
  PetscCall(check_length(layout, vector));
  PetscCall(VecGetArray(vector, &values));
  for (PetscInt c = 0; c < layout->count; c++) {
    PetscScalar *cell = values + layout->starts[c];
    for (PetscInt i = 0; i < layout->cell_size; i++, packed++)
      cell[i] = (kept == 0 ? 0 : kept * cell[i]) +
                scale * (isfinite(*packed) ? *packed : KF_ABSURD);
  }
  return VecRestoreArray(vector, &values);
}
