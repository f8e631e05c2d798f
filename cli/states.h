/* A table of states, read one row at a time. */
#pragma once

#include "cases/composition.h"
#include "cli/csv.h"
#include "support/names.h"

typedef struct kf_states {
  kf_csv csv;
  kf_names species;
  KF_LIST(struct kf_column) columns;
  bool has_dt, has_step, has_energy, has_forcing;

  /* The last row. */
  kf_described_gas gas;
  double dt, step, energy;
  double *forcing; /* laid out as y */
} kf_states;

/* Only a table of cells may have the columns dt, step, energy, F_e and
 * F_<species>. */
bool kf_open_states(kf_arena *arena, const char *path, kf_names species,
                    bool of_cells, kf_states *states, kf_error *error);

/* Reads a row, or sets *found to false at the end. */
bool kf_next_state(kf_states *states, bool *found, kf_error *error);
