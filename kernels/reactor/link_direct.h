/* How generated steppers reach their mechanism: by direct calls, which devices
 * need. */
#pragma once

#include "kernels/tables/call.h"

typedef kf_call *kf_link;

#define KF_LINK(operations, call) (call)

#define KF_ASK_THERMO(gas, operation, ...)                                     \
  kf_##operation((gas)->tables, __VA_ARGS__)

#define KF_ASK(link, operation, ...) kf_##operation(link, __VA_ARGS__)
