/* Rows of a table, held as cells that a solver can advance. */
#pragma once

#include "cli/command.h"
#include "cli/input/states.h"
#include "support/formats/settings.h"

#include <kinforge/cells.h>
#include <kinforge/reactor.h>

typedef struct kf_cell_block {
  const kf_model *model;
  kf_reactor_kind kind;
  kf_states states;
  size_t size; /* of one state */
  size_t count, capacity;
  double *y, *dt;
  double *forcing, *heating; /* NULL if the table has none */
  int *lines;
} kf_cell_block;

/* The table's own reactor, if it has the column, and else --reactor's. */
bool kf_reactor_of_table(const kf_states *states, const char *option,
                         kf_reactor_kind *kind, kf_error *error);

/* The table's last row as a state, with T from its energy if it has one. That
 * is the energy that this reactor conserves. */
bool kf_state_of_row(const kf_model *model, kf_reactor_kind kind,
                     const kf_states *states, double *y, kf_error *error);

/* Whether a case or config says `device: gpu`. */
bool kf_asks_for_gpu(const kf_node *root);

/* How many states of this size keep a GPU busy, within a bounded memory. */
size_t kf_cells_to_fill_gpu(size_t size);

/* Opens the second operand, and obeys --dt and --reactor. */
bool kf_open_cells(kf_arena *arena, const kf_arguments *arguments,
                   const kf_model *model, size_t capacity, kf_cell_block *block,
                   kf_error *error);

/* Adds the table's last row, but leaves its state to the caller, at the place
 * returned. There must be room. */
double *kf_add_cell(kf_cell_block *block);

/* Adds it whole, as T and concentrations whatever the table holds. */
bool kf_add_row_as_state(kf_cell_block *block, kf_error *error);

/* Adds every row in that way, and counts them. If they do not fit, it keeps a
 * sample that is the same in every run. The capacity must be even. */
bool kf_sample_table(kf_cell_block *block, size_t *rows, kf_error *error);

/* A new block that holds all the cells several times over. */
kf_cell_block kf_repeat_cells(kf_arena *arena, const kf_cell_block *block,
                              size_t copies);

/* Describes some of the cells. `y` and `status` hold the whole block's. */
kf_cells kf_cells_in(const kf_cell_block *block, size_t first, size_t count,
                     double *y, int *status);

/* How many of the cells lie outside a reduced mechanism's range. */
long long kf_count_out_of_range(const kf_cell_block *block);
