/* A flame's block-tridiagonal Jacobian, in the form that the equations give.
 *
 * A table has a row for each unknown, and in it a value for each grid point, so
 * that vector lanes can run along the grid. Rows lie `pitch` apart. Each row
 * has room for the points -1 to points + KF_WIDEST_LANES. */
#pragma once

#include "support/arena.h"

enum { KF_WIDEST_LANES = 8, KF_MOST_TERMS = 9 };

/* An odd number of cache lines, so that a point's values spread over the cache.
 */
static inline ptrdiff_t kf_pitch_for(int points) {
  const int lines = (points + 1) / KF_WIDEST_LANES + 2;
  return (ptrdiff_t)(lines | 1) * KF_WIDEST_LANES;
}

static inline double *kf_new_table(kf_arena *arena, int rows, ptrdiff_t pitch) {
  return KF_NEW(arena, double, rows *pitch + KF_WIDEST_LANES) + 1;
}

/* One block for each point: a diagonal, plus a few terms that are each a column
 * times a row. Transport couples the species in no other way. All are tables.
 */
typedef struct kf_band {
  double *diagonal;
  int terms;
  double *columns[KF_MOST_TERMS], *rows[KF_MOST_TERMS];
} kf_band;

/* The pattern of the reactions' derivatives, by rows, with the diagonal.
 * `places` says which row of the table of values each entry is in. */
typedef struct kf_chemistry_pattern {
  const int *starts, *columns, *places;
} kf_chemistry_pattern;

/* The species are the first unknowns, and T is the next. */
typedef struct kf_flame_matrix {
  int points, size, species;
  ptrdiff_t pitch;

  /* For the point before, the point itself, and the next. */
  kf_band lower, centre, upper;

  /* Adds to the centre's block. */
  kf_chemistry_pattern pattern, transposed_pattern;
  double *chemistry;

  /* So does `shift` times the mass matrix, which is a diagonal and T's row. */
  double shift;
  double *mass, *energy_mass;
} kf_flame_matrix;

/* The transpose of a steady matrix, which shares its tables. */
kf_flame_matrix kf_transposed(const kf_flame_matrix *matrix);

/* Sets both patterns, from the rows of the first. */
void kf_set_patterns(kf_arena *arena, const int *starts, const int *columns,
                     kf_flame_matrix *matrix);

/* Between a table, and an array of one point's unknowns after another's. */
void kf_fill_table(const kf_flame_matrix *shape, const double *array,
                   double *table);
void kf_read_table(const kf_flame_matrix *shape, const double *table,
                   double *array);
