/* Elements are restored one at a time. Each moves C along its own row of atoms,
 * made orthogonal to the earlier rows so that they stay as they are. All
 * products are weighted by C, which leaves an absent species absent. */
#include "adapters/core/elements.h"

#include "kernels/descriptor.h"

#include <math.h>
#include <string.h>

/* A shortfall below this share of all the atoms is round-off. */
static const double negligible = 1e-13;

size_t kf_element_work_size(const kf_model *model) {
  return (size_t)(model->element_count + 1) * (size_t)model->species_count;
}

static double product(const double *weights, const double *a, const double *b,
                      int n) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += weights[i] * a[i] * b[i];
  return sum;
}

static double shortfall(const double *atoms, const double *target,
                        const double *C, int n) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += atoms[i] * (target[i] - C[i]);
  return sum;
}

static bool is_in_balance(const kf_model *model, const double *target,
                          const double *C, double tolerance) {
  const int n = model->species_count;
  for (int k = 0; k < model->element_count; k++)
    if (fabs(shortfall(model->atoms + k * n, target, C, n)) > tolerance)
      return false;
  return true;
}

/* Makes row k orthonormal to the earlier ones, or zero if they span it, as H's
 * row spans O's in pure steam. Returns its length before it was scaled. */
static double orthonormalise(const double *weights, double *rows, int k,
                             int n) {
  double *row = rows + k * n;
  const double whole = product(weights, row, row, n);
  for (const double *earlier = rows; earlier < row; earlier += n) {
    const double overlap = product(weights, row, earlier, n);
    for (int i = 0; i < n; i++)
      row[i] -= overlap * earlier[i];
  }
  const double left = product(weights, row, row, n);
  const double length = left > 1e-18 * whole ? sqrt(left) : 0;
  for (int i = 0; i < n; i++)
    row[i] = length > 0 ? row[i] / length : 0;
  return length;
}

static void move_along(const double *weights, const double *row,
                       double distance, double *C, int n) {
  for (int i = 0; i < n; i++)
    if (fabs(distance * row[i]) * weights[i] > 0.5 * fabs(C[i]))
      return;
  for (int i = 0; i < n; i++)
    C[i] += distance * row[i] * weights[i];
}

bool kf_restore_elements(const kf_model *model, const double *target, double *C,
                         double *work) {
  const int n = model->species_count;
  double *weights = work;
  double *rows = work + n;
  double total = 0;
  for (int i = 0; i < n; i++)
    total += weights[i] = C[i] > 0 ? C[i] : 0;
  const double tolerance = negligible * total;
  if (is_in_balance(model, target, C, 10 * tolerance))
    return true;

  memcpy(rows, model->atoms, (size_t)(model->element_count * n) * sizeof *rows);
  for (int k = 0; k < model->element_count; k++) {
    const double missing = shortfall(model->atoms + k * n, target, C, n);
    const double length = orthonormalise(weights, rows, k, n);
    if (length > 0 && fabs(missing) > tolerance)
      move_along(weights, rows + k * n, missing / length, C, n);
  }
  return is_in_balance(model, target, C, 10 * tolerance);
}
