/* A table of states, read one row at a time. */
#pragma once

#include "cli/input/csv.h"
#include "studies/cases/composition.h"
#include "support/names.h"
#include "support/text.h"

typedef enum kf_role {
  KF_STATE_COLUMN, /* a number that describes the cell */
  KF_FORCING_COLUMN,
  KF_SETTING_COLUMN, /* reactor or basis, which is the same in every row */
  KF_LABEL_COLUMN,   /* t or cell */
  KF_USERS_COLUMN,   /* any other that is no species or quantity */
  KF_UNREAD_COLUMN
} kf_role;

typedef struct kf_column {
  const char *name;
  kf_role role;
  double *value;        /* where the last row's number goes */
  const char **setting; /* where the first row's text goes */
} kf_column;

typedef struct kf_states {
  kf_csv csv;
  kf_names species;
  KF_LIST(kf_column) columns;
  bool has_dt, has_step, has_energy, has_forcing;

  /* From the first row, which is read as the table is opened. */
  const char *reactor, *basis; /* NULL if there is no such column */
  kf_place first_row;
  bool first_row_waits;

  /* The last row. */
  kf_described_gas gas;
  double dt, step, energy;
  double *forcing; /* laid out as y */
  kf_text carried;
} kf_states;

bool kf_open_states(kf_arena *arena, const char *path, kf_names species,
                    kf_states *states, kf_error *error);

/* Reads a row, or sets *found to false at the end. */
bool kf_next_state(kf_states *states, bool *found, kf_error *error);

/* The last row's field in a column that is carried through, as it is to be
 * written. It lasts until the next call. */
const char *kf_carried_field(kf_states *states, int column);
