#include "studies/cases/composition.h"

#include <math.h>

const char *const kf_measure_prefixes[KF_MEASURES] = {"X_", "Y_", "C_"};

typedef struct totals {
  double moles, mass;
} totals;

static totals totals_of(const kf_model *model, const double *moles) {
  const double *W = kf_model_molar_masses(model);
  totals sum = {0, 0};
  for (int i = 0, n = kf_model_species_count(model); i < n; i++) {
    sum.moles += moles[i];
    sum.mass += moles[i] * W[i];
  }
  return sum;
}

static kf_reason describe_bad_amount(const kf_model *model,
                                     const kf_described_gas *gas, int i) {
  return kf_because("%s%.80s is %g", kf_measure_prefixes[gas->measure],
                    kf_model_species_name(model, i), gas->amounts[i]);
}

static kf_reason fault_of_amounts(const kf_model *model,
                                  const kf_described_gas *gas) {
  const double *W = kf_model_molar_masses(model);
  const double *amounts = gas->amounts;
  double sum = 0;
  double in_other_units = 0;
  int least = 0;
  for (int i = 0; i < kf_model_species_count(model); i++) {
    if (!isfinite(amounts[i]))
      return describe_bad_amount(model, gas, i);
    least = amounts[i] < amounts[least] ? i : least;
    sum += amounts[i];
    in_other_units +=
        amounts[i] * (gas->measure == KF_BY_MASS ? 1 / W[i] : W[i]);
  }
  if (!(isfinite(sum) && sum > 0))
    return kf_because("the species sum to %g", sum);
  return in_other_units > 0 ? KF_NO_REASON
                            : describe_bad_amount(model, gas, least);
}

kf_reason kf_fault_of_gas(const kf_model *model, const kf_described_gas *gas) {
  if (!(isfinite(gas->T) && gas->T > 0))
    return kf_because("T is %g K", gas->T);
  if (gas->measure == KF_BY_CONCENTRATION ||
      (isfinite(gas->P_or_density) && gas->P_or_density > 0))
    return fault_of_amounts(model, gas);
  return kf_because(gas->by_density ? "the density is %g kg/m^3" : "P is %g Pa",
                    gas->P_or_density);
}

void kf_state_of_gas(const kf_model *model, const kf_described_gas *gas,
                     double *y) {
  const int n = kf_model_species_count(model);
  const double *W = kf_model_molar_masses(model);
  double *C = y + 1;
  y[0] = gas->T;
  for (int i = 0; i < n; i++)
    C[i] = gas->amounts[i] / (gas->measure == KF_BY_MASS ? W[i] : 1);
  if (gas->measure == KF_BY_CONCENTRATION)
    return;
  const totals sum = totals_of(model, C);
  const double scale =
      gas->P_or_density /
      (gas->by_density ? sum.mass : sum.moles * KF_GAS_CONSTANT * gas->T);
  for (int i = 0; i < n; i++)
    C[i] *= sum.moles > 0 && sum.mass > 0 ? scale : (double)NAN;
}

double kf_density_of(const kf_model *model, const double *y) {
  return totals_of(model, y + 1).mass;
}

double kf_total_concentration_of(const kf_model *model, const double *y) {
  return totals_of(model, y + 1).moles;
}

void kf_describe_state(const kf_model *model, const double *y,
                       kf_measure measure, double *row) {
  const double *W = kf_model_molar_masses(model);
  const double *C = y + 1;
  const totals sum = totals_of(model, C);
  row[0] = y[0];
  row[1] = sum.moles * KF_GAS_CONSTANT * y[0];
  for (int i = 0, n = kf_model_species_count(model); i < n; i++)
    row[2 + i] = measure == KF_BY_MOLES  ? C[i] / sum.moles
                 : measure == KF_BY_MASS ? C[i] * W[i] / sum.mass
                                         : C[i];
}
