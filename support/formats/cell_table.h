/* Writes cells as a table that `kinforge advance` reads. */
#pragma once

#include "support/names.h"

#include <stdio.h>

/* A name that follows a prefix, as one field of a CSV row. */
void kf_write_csv_name(FILE *out, const char *prefix, const char *name);

typedef struct kf_cell_table {
  FILE *out;
  kf_names species;
  bool has_energy, has_forcing;
} kf_cell_table;

typedef struct kf_cell_row {
  long long cell;
  const char *status;
  double dt, step;
  double energy; /* per volume */
  const double *y, *forcing;
} kf_cell_row;

void kf_write_cell_header(const kf_cell_table *table);
void kf_write_cell_row(const kf_cell_table *table, const kf_cell_row *row);
