/* A gas as users give it, and as the state y = (T, C). */
#pragma once

#include "support/reason.h"

#include <kinforge/model.h>

typedef enum kf_measure {
  KF_BY_MOLES,
  KF_BY_MASS,
  KF_BY_CONCENTRATION,
  KF_MEASURES
} kf_measure;

/* "X_", "Y_" and "C_". */
extern const char *const kf_measure_prefixes[KF_MEASURES];

typedef struct kf_described_gas {
  double T;
  double P_or_density;
  bool by_density;
  kf_measure measure;
  double *amounts; /* fractions need not sum to 1 */
} kf_described_gas;

/* Names the input that makes the gas unphysical, if any. It is checked as
 * given, since one bad value makes every concentration wrong. */
kf_reason kf_fault_of_gas(const kf_model *model, const kf_described_gas *gas);

/* Fractions whose sum is not positive give NaN. */
void kf_state_of_gas(const kf_model *model, const kf_described_gas *gas,
                     double *y);

double kf_density_of(const kf_model *model, const double *y);
double kf_total_concentration_of(const kf_model *model, const double *y);

/* Writes T, P and then the amounts. */
void kf_describe_state(const kf_model *model, const double *y,
                       kf_measure measure, double *row);
