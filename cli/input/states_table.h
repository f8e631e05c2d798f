/* A table of states: its columns, and the row that was last read. */
#pragma once

#include "studies/cases/composition.h"
#include "support/formats/csv.h"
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
  bool may_lack_species, has_species;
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
