/* Rows of numbers that a solver's callback collects. It cannot use an arena,
 * which would jump out of the solver if memory ran out. */
#pragma once

#include <stdbool.h>
#include <stdlib.h>

/* Empty when zeroed. The owner frees `values`. */
typedef struct kf_growing_table {
  double *values;
  size_t width, rows;
  size_t capacity; /* in values */
  bool lacks_memory;
} kf_growing_table;

static inline void kf_empty_table(kf_growing_table *table, size_t width) {
  table->width = width;
  table->rows = 0;
  table->lacks_memory = false;
}

static inline double *kf_table_row(const kf_growing_table *table, size_t row) {
  return table->values + row * table->width;
}

/* Returns the new row, or NULL if memory has run out. */
static inline double *kf_add_row(kf_growing_table *table) {
  const size_t needed = (table->rows + 1) * table->width;
  if (needed > table->capacity && !table->lacks_memory) {
    const size_t capacity = needed + needed / 2 + 1024;
    double *grown = realloc(table->values, capacity * sizeof *grown);
    table->lacks_memory = !grown;
    table->values = grown ? grown : table->values;
    table->capacity = grown ? capacity : table->capacity;
  }
  return table->lacks_memory ? NULL : kf_table_row(table, table->rows++);
}
