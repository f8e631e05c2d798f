/* Elements are restored one at a time. Each moves C along its own row of atoms,
 * made orthogonal to the earlier rows so that they stay as they are. All
 * products are weighted by C, which leaves an absent species absent. */
#include "library/block/elements.h"

#include "library/model/model.h"

#include <math.h>
#include <string.h>

/* A shortfall below this share of the total concentration is round-off. */
static const double negligible = 1e-13;

/* A reserve's least weight, as a share of the total: far above a radical's, so
 * that it and not they make up what the main species cannot. */
static const double reserve_weight = 1e-3;

/* By enthalpy of formation per atom, which gives H2O, CO2 and the like. */
static void choose_reserves(const kf_elements *e) {
  const kf_model *model = e->model;
  const int n = model->species_count;
  double *h = e->weights;
  kf_model_species_thermo(model, 298.15, NULL, h, NULL);
  for (int i = 0; i < n; i++) {
    double atoms = 0;
    for (int k = 0; k < model->element_count; k++)
      atoms += fabs(model->atoms[k * n + i]);
    h[i] /= fmax(atoms, 1);
  }
  for (int k = 0; k < model->element_count; k++) {
    int best = -1;
    for (int i = 0; i < n; i++)
      if (model->atoms[k * n + i] > 0 && (best < 0 || h[i] < h[best]))
        best = i;
    if (best >= 0)
      e->is_reserve[best] = true;
  }
}

kf_elements kf_new_elements(kf_arena *arena, const kf_model *model) {
  const int n = model->species_count;
  const kf_elements e = {model, KF_NEW(arena, double, n),
                         KF_NEW(arena, bool, n), KF_NEW(arena, double, n),
                         KF_NEW(arena, double, n * model->element_count)};
  choose_reserves(&e);
  return e;
}

static double product(const double *weights, const double *a, const double *b,
                      int n) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += weights[i] * a[i] * b[i];
  return sum;
}

static double shortfall(const kf_elements *e, int k, const double *C) {
  const int n = e->model->species_count;
  const double *atoms = e->model->atoms + k * n;
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += atoms[i] * (e->target[i] - C[i]);
  return sum;
}

double kf_element_drift(const kf_elements *e, const double *y) {
  double drift = 0;
  for (int k = 0; k < e->model->element_count; k++)
    drift = fmax(drift, fabs(shortfall(e, k, y + 1)));
  drift /= kf_total_concentration(e->model, y);
  return drift <= 10 * negligible ? 0 : drift;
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

static void move_along(const kf_elements *e, const double *row, double distance,
                       bool reserves, double *C) {
  const int n = e->model->species_count;
  for (int i = 0; i < n; i++)
    if (!(reserves && e->is_reserve[i]) &&
        fabs(distance * row[i]) * e->weights[i] > 0.5 * fabs(C[i]))
      return;
  for (int i = 0; i < n; i++)
    C[i] += distance * row[i] * e->weights[i];
}

bool kf_restore_elements(const kf_elements *e, bool reserves, double *y) {
  const kf_model *model = e->model;
  double *C = y + 1;
  const int n = model->species_count;
  const double total = kf_total_concentration(e->model, y);
  for (int i = 0; i < n; i++)
    e->weights[i] =
        fmax(C[i], reserves && e->is_reserve[i] ? reserve_weight * total : 0);
  memcpy(e->rows, model->atoms,
         (size_t)(model->element_count * n) * sizeof *e->rows);
  for (int k = 0; k < model->element_count; k++) {
    const double missing = shortfall(e, k, C);
    const double length = orthonormalise(e->weights, e->rows, k, n);
    if (length > 0 && fabs(missing) > negligible * total)
      move_along(e, e->rows + k * n, missing / length, reserves, C);
  }
  return kf_element_drift(e, y) == 0;
}
