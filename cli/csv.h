/* Reads CSV as spreadsheets save it: split by commas, semicolons or tabs, with
 * decimal points or commas, and with title, comment and blank rows. */
#pragma once

#include "support/lines.h"

typedef struct kf_csv {
  kf_arena *arena;
  kf_lines *lines;
  char delimiter;
  kf_text_list fields; /* of the last row; none at the end of the file */

  /* Where each kind of number was first seen, or line 0. A comma is doubtful if
   * it could equally group thousands. */
  kf_place point, comma, doubtful_comma;
} kf_csv;

/* Reads up to the header, which is the first row that has the field `key`. */
bool kf_csv_open(kf_arena *arena, const char *path, const char *key,
                 kf_csv *csv, kf_error *error);

/* Reads the next row that is not blank. */
bool kf_csv_next(kf_csv *csv, kf_error *error);

/* A field of the last row as a number, which may be nan or inf. */
bool kf_csv_number(kf_csv *csv, int field, const char *column, double *value,
                   kf_error *error);
