/* The way of every call that gives real numbers, and the state that its
 * arguments describe. All is in cgs units unless a comment says otherwise. */
#pragma once

#include "adapters/chemkin/gas.h"
#include "adapters/chemkin/units.h"

/* What the call was given. The rest are NULL. */
typedef struct kf_ck_state {
  const double *P, *rho, *T;
  const double *Y, *X, *C;
} kf_ck_state;

typedef struct kf_ck_query {
  const kf_ck_gas *gas;
  kf_ck_workspace *work;
  kf_ck_state given;
  int variant; /* for a formula that serves several calls */

  /* The totals in a sample of the gas, whose moles of each species are in the
   * workspace. The sample is a gram for Y, a mole for X, and a cm^3 for C. As
   * in CHEMKIN, fractions are taken to sum to 1, and are not normalised. */
  double moles, mass;
} kf_ck_query;

typedef enum kf_ck_extent {
  KF_CK_ONE,
  KF_CK_EACH_ELEMENT,
  KF_CK_EACH_SPECIES,
  KF_CK_EACH_REACTION
} kf_ck_extent;

typedef struct kf_ck_formula {
  bool (*evaluate)(const kf_ck_query *query, double *result);
  kf_ck_extent extent;
} kf_ck_formula;

/* If the formula cannot be evaluated, it fills the result with NaN. */
void kf_ck_answer(const void *work_array, kf_ck_formula formula, int variant,
                  kf_ck_state given, double *result);

double kf_ck_samples_per_cm3(const kf_ck_query *query);

/* Fills in the workspace's y, in Kinforge's units, and returns it. */
const double *kf_ck_reactor_state(const kf_ck_query *query);

void kf_ck_scale(double factor, const double *values, int count,
                 double *result);

/* Each defines a call with one of the argument lists in kinforge/chemkin.h.
 * `level` and `basis` are the fields of kf_ck_state that its arguments fill. */
#define KF_CK_OF_AMOUNTS(name, basis, formula)                                 \
  void name(const double *amounts, const void *ickwrk, const double *rckwrk,   \
            double *result) {                                                  \
    (void)rckwrk;                                                              \
    kf_ck_answer(ickwrk, formula, 0, (kf_ck_state){.basis = amounts}, result); \
  }

#define KF_CK_OF_TEMPERATURE(name, formula, variant)                           \
  void name(const double *T, const void *ickwrk, const double *rckwrk,         \
            double *result) {                                                  \
    (void)rckwrk;                                                              \
    kf_ck_answer(ickwrk, formula, variant, (kf_ck_state){.T = T}, result);     \
  }

#define KF_CK_OF_MIXTURE(name, basis, formula, variant)                        \
  void name(const double *T, const double *amounts, const void *ickwrk,        \
            const double *rckwrk, double *result) {                            \
    const kf_ck_state given = {.T = T, .basis = amounts};                      \
    (void)rckwrk;                                                              \
    kf_ck_answer(ickwrk, formula, variant, given, result);                     \
  }

#define KF_CK_OF_STATE(name, level, basis, formula, variant)                   \
  void name(const double *P_or_rho, const double *T, const double *amounts,    \
            const void *ickwrk, const double *rckwrk, double *result) {        \
    const kf_ck_state given = {.level = P_or_rho, .T = T, .basis = amounts};   \
    (void)rckwrk;                                                              \
    kf_ck_answer(ickwrk, formula, variant, given, result);                     \
  }
