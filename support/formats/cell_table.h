/* Writes cells as a table that `kinforge advance` reads. */
#pragma once

#include "support/names.h"

#include <stdio.h>

/* Writes a prefix and a name as one field of a CSV row. */
void kf_write_csv_name(FILE *out, const char *prefix, const char *name);

/* Indexed by kf_reactor_kind. */
kf_names kf_reactor_names(void);

/* A `basis` column with this value marks a host's own mass fractions. They are
 * not normalised, the energy is per kg, and the forcing is in kg/(m^3 s). */
#define KF_HOST_BASIS "mass-fractions"

typedef struct kf_cell_table {
  FILE *out;
  kf_names species;
  const char *reactor;
  const char *prefix; /* of the species' columns */
  const char *level;  /* the column P or density; NULL with concentrations */
  bool in_host_basis, has_energy, has_forcing;
} kf_cell_table;

typedef struct kf_cell_row {
  long long cell;
  const char *status;
  double dt, step, energy, level, T;
  const double *amounts;
  const double *forcing; /* laid out as y */
} kf_cell_row;

void kf_write_cell_header(const kf_cell_table *table);
void kf_write_cell_row(const kf_cell_table *table, const kf_cell_row *row);
