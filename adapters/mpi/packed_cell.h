/* A cell as it travels: the host's own values, unconverted, so that it gets the
 * same bits wherever it runs. */
#pragma once

#include <kinforge/cells.h>

/* Which of these a set of cells has. Its basis is in the lowest bits. */
enum {
  KF_BASIS_BITS = 3,
  KF_HAS_ENERGY = 4,
  KF_HAS_DENSITY = 8,
  KF_HAS_PRESSURE = 16,
  KF_HAS_FORCING = 32
};

int kf_fields_of(const kf_cells *cells);

/* The shape of a packed cell, which is an array of doubles. */
typedef struct kf_form {
  int fields, species;
} kf_form;

int kf_packed_length(kf_form form);

/* The cells' strides must be filled in. */
void kf_pack_cell(kf_form form, const kf_cells *cells, size_t cell, double dt,
                  double *packed_cell);
void kf_unpack_cell(kf_form form, const double *packed_cell,
                    const kf_cells *cells, size_t cell);

/* Room for what kf_cells wants without gaps, for each packed cell. */
enum { KF_GAPLESS_VALUES = 4 };
typedef struct kf_gapless {
  double *values;
  int *status;
} kf_gapless;

/* Describes packed cells as cells, to be advanced and then closed again. */
kf_cells kf_open_packed_cells(kf_form form, double *packed_cells, size_t count,
                              kf_gapless room);
void kf_close_packed_cells(kf_form form, const kf_cells *cells,
                           double *packed_cells);
