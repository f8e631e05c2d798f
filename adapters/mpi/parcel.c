#include "adapters/mpi/parcel.h"

#include <stdbool.h>

/* Any forcing of the species follows them. */
enum { T, ENERGY, DENSITY, PRESSURE, STATUS, STEP, COST, DT, HEATING, SPECIES };

_Static_assert(SPECIES - STEP == KF_GAPLESS_VALUES, "those from STEP on");

int kf_fields_of(const kf_cells *c) {
  return (int)c->basis | (c->energy ? KF_HAS_ENERGY : 0) |
         (c->density ? KF_HAS_DENSITY : 0) |
         (c->pressure ? KF_HAS_PRESSURE : 0) |
         (c->species_forcing || c->energy_forcing ? KF_HAS_FORCING : 0);
}

int kf_parcel_length(kf_form form) {
  return SPECIES + form.species * (form.fields & KF_HAS_FORCING ? 2 : 1);
}

static double value_at(const double *values, ptrdiff_t at) {
  return values ? values[at] : 0;
}

static void put_at(double *values, ptrdiff_t at, double value) {
  if (values)
    values[at] = value;
}

void kf_pack_cell(kf_form form, const kf_cells *c, size_t cell, double dt,
                  double *parcel) {
  const ptrdiff_t at = (ptrdiff_t)cell;
  parcel[T] = c->temperature[at * c->scalar_stride];
  parcel[ENERGY] = value_at(c->energy, at * c->scalar_stride);
  parcel[DENSITY] = value_at(c->density, at * c->scalar_stride);
  parcel[PRESSURE] = value_at(c->pressure, at * c->scalar_stride);
  parcel[STATUS] = KF_CELL_OK;
  parcel[STEP] = value_at(c->step, at);
  parcel[COST] = value_at(c->cost, at);
  parcel[DT] = c->dt ? c->dt[at] : dt;
  parcel[HEATING] = value_at(c->energy_forcing, at);
  for (int i = 0; i < form.species; i++) {
    const ptrdiff_t place = at * c->cell_stride + i * c->species_stride;
    parcel[SPECIES + i] = c->species[place];
    if (form.fields & KF_HAS_FORCING)
      parcel[SPECIES + form.species + i] = value_at(c->species_forcing, place);
  }
}

void kf_unpack_cell(kf_form form, const double *parcel, const kf_cells *c,
                    size_t cell) {
  const ptrdiff_t at = (ptrdiff_t)cell;
  put_at(c->temperature, at * c->scalar_stride, parcel[T]);
  put_at(c->energy, at * c->scalar_stride, parcel[ENERGY]);
  put_at(c->density, at * c->scalar_stride, parcel[DENSITY]);
  put_at(c->pressure, at * c->scalar_stride, parcel[PRESSURE]);
  put_at(c->step, at, parcel[STEP]);
  put_at(c->cost, at, parcel[COST]);
  if (c->status)
    c->status[at] = (int)parcel[STATUS];
  for (int i = 0; i < form.species; i++)
    c->species[at * c->cell_stride + i * c->species_stride] =
        parcel[SPECIES + i];
}

kf_cells kf_open_parcels(kf_form form, double *parcels, size_t count,
                         kf_gapless room) {
  const int length = kf_parcel_length(form);
  double *columns[SPECIES] = {NULL};
  for (size_t k = STEP; k < SPECIES; k++) {
    columns[k] = room.values + (k - STEP) * count;
    for (size_t cell = 0; cell < count; cell++)
      columns[k][cell] = parcels[cell * (size_t)length + k];
  }
  const bool forced = form.fields & KF_HAS_FORCING;
  return (kf_cells){
      sizeof(kf_cells),
      .count = count,
      .basis = (kf_basis)(form.fields & KF_BASIS_BITS),
      .species = parcels + SPECIES,
      .cell_stride = length,
      .scalar_stride = length,
      .temperature = parcels + T,
      .energy = form.fields & KF_HAS_ENERGY ? parcels + ENERGY : NULL,
      .density = form.fields & KF_HAS_DENSITY ? parcels + DENSITY : NULL,
      .pressure = form.fields & KF_HAS_PRESSURE ? parcels + PRESSURE : NULL,
      .species_forcing = forced ? parcels + SPECIES + form.species : NULL,
      .energy_forcing = forced ? columns[HEATING] : NULL,
      .dt = columns[DT],
      .step = columns[STEP],
      .cost = columns[COST],
      .status = room.status};
}

void kf_close_parcels(kf_form form, const kf_cells *cells, double *parcels) {
  for (size_t cell = 0; cell < cells->count; cell++) {
    double *parcel = parcels + cell * (size_t)kf_parcel_length(form);
    parcel[STATUS] = cells->status[cell];
    parcel[STEP] = cells->step[cell];
    parcel[COST] = cells->cost[cell];
  }
}
