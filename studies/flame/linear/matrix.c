#include "studies/flame/linear/matrix.h"

/* Each point takes the transpose of the block of the point `offset` away. */
static kf_band transposed_band(const kf_band *band, int offset) {
  kf_band result = {.diagonal = band->diagonal + offset, .terms = band->terms};
  for (int t = 0; t < band->terms; t++) {
    result.columns[t] = band->rows[t] + offset;
    result.rows[t] = band->columns[t] + offset;
  }
  return result;
}

kf_flame_matrix kf_transposed(const kf_flame_matrix *matrix) {
  kf_flame_matrix result = *matrix;
  result.lower = transposed_band(&matrix->upper, -1);
  result.centre = transposed_band(&matrix->centre, 0);
  result.upper = transposed_band(&matrix->lower, 1);
  result.pattern = matrix->transposed_pattern;
  result.transposed_pattern = matrix->pattern;
  return result;
}

void kf_set_patterns(kf_arena *arena, const int *starts, const int *columns,
                     kf_flame_matrix *matrix) {
  const int n = matrix->species;
  int *in_order = KF_NEW(arena, int, starts[n]);
  int *column_starts = KF_NEW(arena, int, n + 2);
  int *rows = KF_NEW(arena, int, starts[n]);
  int *places = KF_NEW(arena, int, starts[n]);
  for (int e = 0; e < starts[n]; e++) {
    in_order[e] = e;
    column_starts[columns[e] + 2]++;
  }
  for (int k = 0; k < n; k++)
    column_starts[k + 2] += column_starts[k + 1];
  for (int k = 0; k < n; k++)
    for (int e = starts[k]; e < starts[k + 1]; e++) {
      const int next = column_starts[columns[e] + 1]++;
      rows[next] = k;
      places[next] = e;
    }
  matrix->pattern = (kf_chemistry_pattern){starts, columns, in_order};
  matrix->transposed_pattern =
      (kf_chemistry_pattern){column_starts, rows, places};
}

void kf_fill_table(const kf_flame_matrix *shape, const double *array,
                   double *table) {
  for (int i = 0; i < shape->size; i++)
    for (ptrdiff_t j = 0; j < shape->points; j++)
      table[i * shape->pitch + j] = array[j * shape->size + i];
}

void kf_read_table(const kf_flame_matrix *shape, const double *table,
                   double *array) {
  for (ptrdiff_t j = 0; j < shape->points; j++)
    for (int i = 0; i < shape->size; i++)
      array[j * shape->size + i] = table[i * shape->pitch + j];
}
