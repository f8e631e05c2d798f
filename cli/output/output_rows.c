#include "cli/output/output_rows.h"

#include "support/formats/cell_table.h"

#include <string.h>

static bool is_carried(kf_column column) {
  return column.role == KF_LABEL_COLUMN || column.role == KF_USERS_COLUMN;
}

/* The place in the forcing that a column sets, or -1. */
static int forced_by(const kf_states *states, kf_column column) {
  return column.role == KF_FORCING_COLUMN
             ? (int)(column.value - states->forcing)
             : -1;
}

/* An energy means nothing without its reactor. */
static bool names_reactor(const kf_states *states) {
  return states->reactor || states->has_energy;
}

void kf_write_output_header(kf_results *results, const kf_cell_block *block) {
  static const char *const first[] = {"T", "P"};
  static const char *const optional[] = {"dt", "step", "energy", "reactor",
                                         "basis"};
  const kf_states *states = &block->states;
  const bool present[] = {states->has_dt, states->has_step, states->has_energy,
                          names_reactor(states), states->basis != NULL};
  kf_write_names(results, "", KF_NAMES(first));
  kf_write_names(results, kf_measure_prefixes[states->gas.measure],
                 states->species);
  kf_write_name(results, "", "status");
  for (int i = 0; i < KF_COUNT(optional); i++)
    if (present[i])
      kf_write_name(results, "", optional[i]);
  for (int i = 0; i < states->columns.count; i++) {
    const kf_column column = states->columns.items[i];
    if (is_carried(column) || forced_by(states, column) >= 0)
      kf_write_text(results, column.name);
  }
  /* Last, so that scripts which count columns find the others in place. */
  kf_write_name(results, "", "remedies");
  kf_end_row(results);
}

void kf_keep_carried(kf_states *states, kf_text *kept) {
  for (int i = 0; i < states->columns.count; i++)
    if (is_carried(states->columns.items[i])) {
      const char *field = kf_carried_field(states, i);
      kf_put_span(kept, field, strlen(field) + 1);
    }
}

void kf_write_output_row(kf_results *results, const kf_cell_block *block,
                         size_t cell, kf_cell_values values, const char *status,
                         const char **carried) {
  const kf_states *states = &block->states;
  kf_write_numbers(results, values.state, (int)block->size + 1);
  kf_write_name(results, "", status);
  kf_write_numbers(results, &block->dt[cell], states->has_dt);
  kf_write_numbers(results, &values.step, states->has_step);
  kf_write_numbers(results, &values.energy, states->has_energy);
  if (names_reactor(states))
    kf_write_name(results, "", kf_reactor_names().items[block->kind]);
  if (states->basis)
    kf_write_name(results, "", KF_HOST_BASIS);
  for (int i = 0; i < states->columns.count; i++) {
    const int forced = forced_by(states, states->columns.items[i]);
    if (forced >= 0)
      kf_write_numbers(results, block->forcing + cell * block->size + forced,
                       1);
    if (is_carried(states->columns.items[i])) {
      kf_write_name(results, "", *carried);
      *carried += strlen(*carried) + 1;
    }
  }
  kf_write_remedies(results, values.remedies);
  kf_end_row(results);
}
