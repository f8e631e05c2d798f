/* The table that `advance` writes. It keeps every column that the next call
 * needs, so that it can be fed back. */
#pragma once

#include "cli/input/cell_block.h"
#include "cli/output/results.h"

/* What the table gave for a cell, or the state to which the solver advanced it.
 */
typedef struct kf_cell_values {
  double *state; /* T, P and the amounts, in the table's basis */
  double step, energy;
  int remedies;
} kf_cell_values;

void kf_write_output_header(kf_results *results, const kf_cell_block *block);

/* Appends the last row's labels and the user's own fields, each with its null.
 */
void kf_keep_carried(kf_states *states, kf_text *kept);

/* `carried` points at the cell's kept fields, and is moved past them. */
void kf_write_output_row(kf_results *results, const kf_cell_block *block,
                         size_t cell, kf_cell_values values, const char *status,
                         const char **carried);
