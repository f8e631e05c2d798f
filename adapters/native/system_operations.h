/* Shows a user's own kf_system to the stepper, which learns of a failure from
 * NaN. */
#pragma once

#include "kernels/reactor/descriptor.h"

#include <kinforge/system.h>

typedef struct kf_system_call {
  const kf_system *system;
  const double *unlinearised; /* a y whose Jacobian is still to be made */
  bool factored;
} kf_system_call;

/* Their first argument is a kf_system_call. */
const kf_operations *kf_system_operations(void);
