#include "generator/plan/pattern.h"

/* A stable counting sort, by row or by column. */
static kf_nonzero *sorted(kf_arena *arena, const kf_nonzero *items, int count,
                          int size, bool by_row) {
  kf_nonzero *result = KF_NEW(arena, kf_nonzero, count);
  int *next = KF_NEW(arena, int, size + 1);
  for (int i = 0; i < count; i++)
    next[1 + (by_row ? items[i].row : items[i].column)]++;
  for (int i = 0; i < size; i++)
    next[i + 1] += next[i];
  for (int i = 0; i < count; i++)
    result[next[by_row ? items[i].row : items[i].column]++] = items[i];
  return result;
}

kf_pattern kf_pattern_of(kf_arena *arena, kf_nonzeros nonzeros, int size) {
  const int count = nonzeros.count;
  const kf_nonzero *next =
      sorted(arena, sorted(arena, nonzeros.items, count, size, false), count,
             size, true);
  const kf_nonzero *end = next + count;
  int *starts = KF_NEW(arena, int, size + 1);
  int *columns = KF_NEW(arena, int, count + 1);
  for (int row = 0, filled = 0; row < size; starts[++row] = filled)
    for (; next < end && next->row == row; next++)
      if (filled == starts[row] || columns[filled - 1] != next->column)
        columns[filled++] = next->column;
  return (kf_pattern){starts, columns};
}
