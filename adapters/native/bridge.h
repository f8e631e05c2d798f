/* Shows a user's own kf_system to the stepper, which learns of a failure from
 * NaN. */
#pragma once

#include "kernels/descriptor.h"

#include <kinforge/system.h>

typedef struct kf_bridge {
  const kf_system *system;
  const double *unlinearised; /* a y whose Jacobian is still to be made */
  bool factored;
} kf_bridge;

/* Their first argument is a kf_bridge. */
const kf_operations *kf_bridge_operations(void);
