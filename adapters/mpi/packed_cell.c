#include "adapters/mpi/packed_cell.h"

#include "library/block/host_cells.h"

/* The layout of a packed cell. Any species forcing follows the species. */
enum {
  T,
  ENERGY,
  DENSITY,
  PRESSURE,
  STATUS,
  REMEDIES,
  STEP,
  COST,
  DT,
  HEATING,
  SPECIES
};

_Static_assert(SPECIES - STEP == KF_GAPLESS_VALUES, "those from STEP on");

/* A uniform pressure is sent with each cell, as if it were an array. */
static bool pressure_sets_state(const kf_cells *c) {
  return c->basis == KF_MASS_FRACTIONS && !kf_level_of(c).is_density;
}

int kf_fields_of(const kf_cells *c) {
  return (int)c->basis | (c->energy ? KF_HAS_ENERGY : 0) |
         (c->density ? KF_HAS_DENSITY : 0) |
         (c->pressure ? KF_HAS_PRESSURE : 0) |
         (pressure_sets_state(c) ? KF_HAS_PRESSURE | KF_PRESSURE_SETS_STATE
                                 : 0) |
         (c->species_forcing || c->energy_forcing ? KF_HAS_FORCING : 0);
}

int kf_packed_length(kf_form form) {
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
                  double *packed_cell) {
  const ptrdiff_t at = (ptrdiff_t)cell;
  packed_cell[T] = c->temperature[at * c->scalar_stride];
  packed_cell[ENERGY] = value_at(c->energy, at * c->scalar_stride);
  packed_cell[DENSITY] = value_at(c->density, at * c->scalar_stride);
  packed_cell[PRESSURE] = pressure_sets_state(c)
                              ? kf_level_at(kf_level_of(c), cell)
                              : value_at(c->pressure, at * c->scalar_stride);
  packed_cell[STATUS] = KF_CELL_OK;
  packed_cell[REMEDIES] = 0;
  packed_cell[STEP] = value_at(c->step, at);
  packed_cell[COST] = value_at(c->cost, at);
  packed_cell[DT] = c->dt ? c->dt[at] : dt;
  packed_cell[HEATING] = value_at(c->energy_forcing, at);
  for (int i = 0; i < form.species; i++) {
    const ptrdiff_t place = at * c->cell_stride + i * c->species_stride;
    packed_cell[SPECIES + i] = c->species[place];
    if (form.fields & KF_HAS_FORCING)
      packed_cell[SPECIES + form.species + i] =
          value_at(c->species_forcing, place);
  }
}

void kf_unpack_cell(kf_form form, const double *packed_cell, const kf_cells *c,
                    size_t cell) {
  const ptrdiff_t at = (ptrdiff_t)cell;
  put_at(c->temperature, at * c->scalar_stride, packed_cell[T]);
  put_at(c->energy, at * c->scalar_stride, packed_cell[ENERGY]);
  put_at(c->density, at * c->scalar_stride, packed_cell[DENSITY]);
  if ((int)packed_cell[STATUS] ==
      KF_CELL_OK) /* else it may be the uniform one */
    put_at(c->pressure, at * c->scalar_stride, packed_cell[PRESSURE]);
  put_at(c->step, at, packed_cell[STEP]);
  put_at(c->cost, at, packed_cell[COST]);
  if (c->status)
    c->status[at] = (int)packed_cell[STATUS];
  if (c->remedies)
    c->remedies[at] = (int)packed_cell[REMEDIES];
  for (int i = 0; i < form.species; i++)
    c->species[at * c->cell_stride + i * c->species_stride] =
        packed_cell[SPECIES + i];
}

kf_cells kf_open_packed_cells(kf_form form, double *packed_cells, size_t count,
                              kf_gapless room) {
  const int length = kf_packed_length(form);
  double *columns[SPECIES] = {NULL};
  for (size_t k = STEP; k < SPECIES; k++) {
    columns[k] = room.values + (k - STEP) * count;
    for (size_t cell = 0; cell < count; cell++)
      columns[k][cell] = packed_cells[cell * (size_t)length + k];
  }
  const bool forced = form.fields & KF_HAS_FORCING;
  return (kf_cells){
      sizeof(kf_cells),
      .count = count,
      .basis = (kf_basis)(form.fields & KF_BASIS_BITS),
      .species = packed_cells + SPECIES,
      .cell_stride = length,
      .scalar_stride = length,
      .temperature = packed_cells + T,
      .energy = form.fields & KF_HAS_ENERGY ? packed_cells + ENERGY : NULL,
      .density = form.fields & KF_HAS_DENSITY ? packed_cells + DENSITY : NULL,
      .pressure =
          form.fields & KF_HAS_PRESSURE ? packed_cells + PRESSURE : NULL,
      .species_forcing = forced ? packed_cells + SPECIES + form.species : NULL,
      .energy_forcing = forced ? columns[HEATING] : NULL,
      .dt = columns[DT],
      .step = columns[STEP],
      .cost = columns[COST],
      .status = room.integers,
      .remedies = room.integers + count,
      .set_by = form.fields & KF_PRESSURE_SETS_STATE ? KF_SET_BY_PRESSURE
                                                     : KF_SET_BY_DENSITY};
}

void kf_close_packed_cells(kf_form form, const kf_cells *cells,
                           double *packed_cells) {
  for (size_t cell = 0; cell < cells->count; cell++) {
    double *packed_cell = packed_cells + cell * (size_t)kf_packed_length(form);
    packed_cell[STATUS] = cells->status[cell];
    packed_cell[REMEDIES] = cells->remedies[cell];
    packed_cell[STEP] = cells->step[cell];
    packed_cell[COST] = cells->cost[cell];
  }
}
