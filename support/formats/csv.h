/* Reads CSV as spreadsheets save it: split by commas, semicolons or tabs, with
 * decimal points or commas, and with title, comment and blank rows. */
#pragma once

#include "support/lines.h"

typedef struct kf_csv {
  kf_arena *arena;
  kf_lines *lines;
  char delimiter;
  kf_text_list fields; /* of the last row; none at the end of the file */

  /* The point or comma in its numbers, if any has been seen. It is known to be
   * decimal once it stands where it could not group thousands. */
  char mark;
  bool mark_is_decimal;
  kf_place first_mark;
} kf_csv;

/* Reads up to the header, which is the first row that has the field `key`. */
bool kf_csv_open(kf_arena *arena, const char *path, const char *key,
                 kf_csv *csv, kf_error *error);

/* Finds a column that the header must have once. `need` ends the message if it
 * is missing. */
bool kf_csv_column(const kf_csv *csv, const char *name, const char *need,
                   int *field, kf_error *error);

/* Reads the next row that is not blank. */
bool kf_csv_next(kf_csv *csv, kf_error *error);

/* A field of the last row as a number, which may be nan or inf. */
bool kf_csv_number(kf_csv *csv, int field, const char *column, double *value,
                   kf_error *error);
