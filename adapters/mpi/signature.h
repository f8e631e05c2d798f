/* Every setting that affects a solver's results, in a form that ranks can
 * compare. */
#pragma once

#include "library/solver/backend.h"

#include <stdint.h>

typedef struct kf_signed_key {
  double value;  /* equal on two ranks if the setting has the same effect */
  char text[64]; /* as it was set, for a message */
} kf_signed_key;

typedef struct kf_signature {
  uint64_t fingerprint;
  int thermo_order, kind;
  double thermo_range[2];
  kf_signed_key keys[KF_KEYS];
} kf_signature;

void kf_sign(const kf_problem *problem, kf_signature *signature);

/* Fails, naming the first difference, unless a cell would get the same result
 * here as on rank 0. */
bool kf_check_signature(const kf_signature *own, const kf_signature *first,
                        kf_error *error);
