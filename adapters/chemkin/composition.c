/* The equation of state, and conversions between measures of composition. */
#include <kinforge/chemkin.h>

#include "adapters/chemkin/query.h"

static bool find_density(const kf_ck_query *q, double *rho) {
  *rho = q->mass * kf_ck_samples_per_cm3(q);
  return true;
}

static bool find_pressure(const kf_ck_query *q, double *P) {
  *P = q->moles * kf_ck_samples_per_cm3(q) * KF_CGS_GAS_CONSTANT * *q->given.T;
  return true;
}

static bool find_molar_mass(const kf_ck_query *q, double *W) {
  *W = q->mass / q->moles;
  return true;
}

static bool find_mole_fractions(const kf_ck_query *q, double *X) {
  kf_ck_scale(1 / q->moles, q->work->moles, q->gas->species, X);
  return true;
}

static bool find_mass_fractions(const kf_ck_query *q, double *Y) {
  for (int k = 0; k < q->gas->species; k++)
    Y[k] = q->work->moles[k] * q->gas->molar_masses[k] / q->mass;
  return true;
}

static bool find_concentrations(const kf_ck_query *q, double *C) {
  kf_ck_scale(kf_ck_samples_per_cm3(q), q->work->moles, q->gas->species, C);
  return true;
}

static const kf_ck_formula density = {find_density, KF_CK_ONE};
KF_CK_OF_STATE(ckrhoy_, P, Y, density, 0)
KF_CK_OF_STATE(ckrhox_, P, X, density, 0)
KF_CK_OF_STATE(ckrhoc_, P, C, density, 0)

static const kf_ck_formula pressure = {find_pressure, KF_CK_ONE};
KF_CK_OF_STATE(ckpy_, rho, Y, pressure, 0)
KF_CK_OF_STATE(ckpx_, rho, X, pressure, 0)
KF_CK_OF_STATE(ckpc_, rho, C, pressure, 0)

static const kf_ck_formula molar_mass = {find_molar_mass, KF_CK_ONE};
KF_CK_OF_AMOUNTS(ckmmwy_, Y, molar_mass)
KF_CK_OF_AMOUNTS(ckmmwx_, X, molar_mass)
KF_CK_OF_AMOUNTS(ckmmwc_, C, molar_mass)

static const kf_ck_formula mole_fractions = {find_mole_fractions,
                                             KF_CK_EACH_SPECIES};
KF_CK_OF_AMOUNTS(ckytx_, Y, mole_fractions)
KF_CK_OF_AMOUNTS(ckctx_, C, mole_fractions)

static const kf_ck_formula mass_fractions = {find_mass_fractions,
                                             KF_CK_EACH_SPECIES};
KF_CK_OF_AMOUNTS(ckxty_, X, mass_fractions)
KF_CK_OF_AMOUNTS(ckcty_, C, mass_fractions)

static const kf_ck_formula concentrations = {find_concentrations,
                                             KF_CK_EACH_SPECIES};
KF_CK_OF_STATE(ckytcp_, P, Y, concentrations, 0)
KF_CK_OF_STATE(ckytcr_, rho, Y, concentrations, 0)
KF_CK_OF_STATE(ckxtcp_, P, X, concentrations, 0)
KF_CK_OF_STATE(ckxtcr_, rho, X, concentrations, 0)
