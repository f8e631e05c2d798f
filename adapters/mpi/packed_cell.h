/* A cell as it is sent between ranks. It holds the host's values, unconverted,
 * so that the result is the same bit for bit on any rank. */
#pragma once

#include <kinforge/cells.h>

/* Flags for the fields that a set of cells has. The lowest bits hold the
 * basis. */
enum {
  KF_BASIS_BITS = 3,
  KF_HAS_ENERGY = 4,
  KF_HAS_DENSITY = 8,
  KF_HAS_PRESSURE = 16,
  KF_HAS_FORCING = 32,
  KF_PRESSURE_SETS_STATE = 64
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

/* Storage for the per-cell fields that kf_cells needs as contiguous arrays. */
enum { KF_GAPLESS_VALUES = 4, KF_GAPLESS_INTEGERS = 2 };
typedef struct kf_gapless {
  double *values;
  int *integers;
} kf_gapless;

/* kf_open_packed_cells gives a kf_cells view of packed cells, for a solver to
 * advance. kf_close_packed_cells then copies the status, remedies, step and
 * cost back. */
kf_cells kf_open_packed_cells(kf_form form, double *packed_cells, size_t count,
                              kf_gapless room);
void kf_close_packed_cells(kf_form form, const kf_cells *cells,
                           double *packed_cells);
