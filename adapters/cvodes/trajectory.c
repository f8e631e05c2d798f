#include "adapters/cvodes/trajectory.h"

#include <string.h>

enum { STATE, FIRST_SLOPE, LAST_SLOPE, PARTS };

static double *part_of(const kf_trajectory *path, size_t step, int part) {
  return kf_table_row(&path->steps, step) + 1 + (size_t)part * path->size;
}

static double end_of(const kf_trajectory *path, size_t step) {
  return kf_table_row(&path->steps, step)[0];
}

static bool add_state(kf_trajectory *path, double t, const double *y) {
  double *row = kf_add_row(&path->steps);
  if (!row)
    return false;
  row[0] = t;
  memcpy(row + 1, y, path->size * sizeof *y);
  return true;
}

void kf_start_trajectory(kf_trajectory *path, const double *y, size_t size) {
  kf_empty_table(&path->steps, 1 + PARTS * size);
  path->size = size;
  path->last_read = 1;
  add_state(path, 0, y);
}

void kf_extend_trajectory(kf_trajectory *path, const kf_sundials *cvodes,
                          double t) {
  const size_t step = path->steps.rows;
  if (!add_state(path, t, N_VGetArrayPointer(cvodes->y)))
    return;
  for (int part = FIRST_SLOPE; part <= LAST_SLOPE; part++) {
    CVodeGetDky(cvodes->memory, part == LAST_SLOPE ? t : end_of(path, step - 1),
                1, cvodes->scratch);
    memcpy(part_of(path, step, part), N_VGetArrayPointer(cvodes->scratch),
           path->size * sizeof t);
  }
}

/* By Hermite's cubic. */
void kf_read_trajectory(kf_trajectory *path, double t, double *y) {
  size_t step = path->last_read;
  while (step + 1 < path->steps.rows && t > end_of(path, step))
    step++;
  while (step > 1 && t < end_of(path, step - 1))
    step--;
  path->last_read = step;
  const double h = end_of(path, step) - end_of(path, step - 1);
  const double x = h > 0 ? (t - end_of(path, step - 1)) / h : 1;
  const double *before = part_of(path, step - 1, STATE);
  const double *after = part_of(path, step, STATE);
  const double *first = part_of(path, step, FIRST_SLOPE);
  const double *last = part_of(path, step, LAST_SLOPE);
  for (size_t i = 0; i < path->size; i++)
    y[i] = before[i] + x * x * (3 - 2 * x) * (after[i] - before[i]) +
           h * x * (1 - x) * ((1 - x) * first[i] - x * last[i]);
}
