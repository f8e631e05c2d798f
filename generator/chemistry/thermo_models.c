/* Converts each thermo model to NASA's nine-coefficient form. */
#include "generator/chemistry/chemistry.h"

#include <string.h>

kf_names kf_thermo_model_names(void) {
  static const char *const names[] = {[KF_NASA7] = "NASA7",
                                      [KF_NASA9] = "NASA9",
                                      [KF_SHOMATE] = "Shomate",
                                      [KF_CONSTANT_CP] = "constant-cp"};
  return KF_NAMES(names);
}

int kf_row_length(kf_thermo_model model) {
  return model == KF_NASA9 ? 9 : model == KF_CONSTANT_CP ? 4 : 7;
}

/* NIST's coefficients A to G are for t = T / 1000, in J/(mol K) and kJ/mol. */
static void from_shomate(const double *row, double *a) {
  const double scale = 1000 / KF_R;
  a[0] = scale * 1e6 * row[4];
  for (int i = 0; i < 4; i++)
    a[2 + i] = scale * row[i] / pow(1000, i);
  a[7] = scale * 1000 * row[5];
  a[8] = scale * (row[6] - row[0] * log(1000));
}

static void from_constant_cp(const double *row, double *a) {
  const double T0 = row[0];
  a[2] = row[3] / KF_R;
  a[7] = row[1] / KF_R - a[2] * T0;
  a[8] = row[2] / KF_R - a[2] * log(T0);
}

kf_nasa9 kf_range_of(const kf_thermo_fit *thermo, int index) {
  const int length = kf_row_length(thermo->model);
  const double *row = thermo->rows.items + index * length;
  kf_nasa9 range = {.T_from = thermo->temperatures.items[index]};
  if (thermo->model == KF_SHOMATE)
    from_shomate(row, range.a);
  else if (thermo->model == KF_CONSTANT_CP)
    from_constant_cp(row, range.a);
  else
    memcpy(range.a + KF_COUNT(range.a) - length, row,
           (size_t)length * sizeof *row);

  /* Only in NASA9 does the upper range apply at a midpoint temperature
   * itself. */
  if (thermo->model == KF_NASA9)
    range.T_from = nextafter(range.T_from, 0);
  return range;
}

void kf_narrow_to_thermo(const kf_chemistry *chemistry, double *low,
                         double *high) {
  for (int i = 0; i < chemistry->species.count; i++) {
    const kf_numbers *ends = &chemistry->species.items[i].thermo.temperatures;
    *low = fmax(*low, ends->items[0]);
    *high = fmin(*high, ends->items[ends->count - 1]);
  }
}

void kf_fitted_range(const kf_chemistry *chemistry, double range[2]) {
  const kf_refit refit = chemistry->refit;
  range[0] = refit.order ? refit.T_low : 0;
  /* A constant-cp model has no upper limit, so the range is capped at 30000
   * K. */
  range[1] = refit.order ? refit.T_high : 30000;
  kf_narrow_to_thermo(chemistry, &range[0], &range[1]);
}
