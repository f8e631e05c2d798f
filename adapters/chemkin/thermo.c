/* The species' standard-state properties, and the mixture's means. */
#include <kinforge/chemkin.h>

#include "adapters/chemkin/query.h"

enum { CP, CV, H, U, S, G };

static bool find_per_mole(const kf_ck_query *q, double *result) {
  const int which = q->variant;
  const double T = *q->given.T;
  double *s = which == G ? q->work->values : result;
  kf_model_species_thermo(
      q->gas->model, T, which == CP || which == CV ? result : NULL,
      which == H || which == U || which == G ? result : NULL,
      which == S || which == G ? s : NULL);
  const double flow_work = which == CV  ? KF_GAS_CONSTANT
                           : which == U ? KF_GAS_CONSTANT * T
                                        : 0;
  for (int k = 0; k < q->gas->species; k++)
    result[k] =
        KF_CGS_PER_MOLE * (result[k] - (which == G ? T * s[k] : flow_work));
  return true;
}

static bool find_per_gram(const kf_ck_query *q, double *result) {
  find_per_mole(q, result);
  for (int k = 0; k < q->gas->species; k++)
    result[k] /= q->gas->molar_masses[k];
  return true;
}

static bool find_dimensionless(const kf_ck_query *q, double *result) {
  const double unit = KF_CGS_GAS_CONSTANT * (q->variant == H ? *q->given.T : 1);
  find_per_mole(q, result);
  kf_ck_scale(1 / unit, result, q->gas->species, result);
  return true;
}

/* For the properties that mixing does not change. */
static bool find_mean(const kf_ck_query *q, double *mean) {
  double sum = 0;
  find_per_mole(q, q->work->values);
  for (int k = 0; k < q->gas->species; k++)
    sum += q->work->moles[k] * q->work->values[k];
  *mean = sum;
  return true;
}

static bool find_mean_with_mixing(const kf_ck_query *q, double *mean) {
  double p[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(q->gas->model, kf_ck_reactor_state(q), p);
  const double per_kg = q->variant == S
                            ? p[KF_ENTROPY]
                            : p[KF_ENTHALPY] - *q->given.T * p[KF_ENTROPY];
  *mean = KF_CGS_PER_VOLUME * p[KF_DENSITY] * per_kg / kf_ck_samples_per_cm3(q);
  return p[KF_DENSITY] > 0;
}

static const kf_ck_formula per_mole = {find_per_mole, KF_CK_EACH_SPECIES};
KF_CK_OF_TEMPERATURE(ckcpml_, per_mole, CP)
KF_CK_OF_TEMPERATURE(ckcvml_, per_mole, CV)
KF_CK_OF_TEMPERATURE(ckhml_, per_mole, H)
KF_CK_OF_TEMPERATURE(ckuml_, per_mole, U)
KF_CK_OF_TEMPERATURE(cksml_, per_mole, S)
KF_CK_OF_TEMPERATURE(ckgml_, per_mole, G)

static const kf_ck_formula per_gram = {find_per_gram, KF_CK_EACH_SPECIES};
KF_CK_OF_TEMPERATURE(ckcpms_, per_gram, CP)
KF_CK_OF_TEMPERATURE(ckcvms_, per_gram, CV)
KF_CK_OF_TEMPERATURE(ckhms_, per_gram, H)
KF_CK_OF_TEMPERATURE(ckums_, per_gram, U)
KF_CK_OF_TEMPERATURE(cksms_, per_gram, S)
KF_CK_OF_TEMPERATURE(ckgms_, per_gram, G)

static const kf_ck_formula dimensionless = {find_dimensionless,
                                            KF_CK_EACH_SPECIES};
KF_CK_OF_TEMPERATURE(ckcpor_, dimensionless, CP)
KF_CK_OF_TEMPERATURE(ckhort_, dimensionless, H)
KF_CK_OF_TEMPERATURE(cksor_, dimensionless, S)

static const kf_ck_formula mean = {find_mean, KF_CK_ONE};
KF_CK_OF_MIXTURE(ckcpbs_, Y, mean, CP)
KF_CK_OF_MIXTURE(ckcvbs_, Y, mean, CV)
KF_CK_OF_MIXTURE(ckhbms_, Y, mean, H)
KF_CK_OF_MIXTURE(ckubms_, Y, mean, U)
KF_CK_OF_MIXTURE(ckcpbl_, X, mean, CP)
KF_CK_OF_MIXTURE(ckcvbl_, X, mean, CV)
KF_CK_OF_MIXTURE(ckhbml_, X, mean, H)
KF_CK_OF_MIXTURE(ckubml_, X, mean, U)

static const kf_ck_formula mean_with_mixing = {find_mean_with_mixing,
                                               KF_CK_ONE};
KF_CK_OF_STATE(cksbms_, P, Y, mean_with_mixing, S)
KF_CK_OF_STATE(ckgbms_, P, Y, mean_with_mixing, G)
KF_CK_OF_STATE(cksbml_, P, X, mean_with_mixing, S)
KF_CK_OF_STATE(ckgbml_, P, X, mean_with_mixing, G)
