/* How generated steppers reach their mechanism: by direct calls, which devices
 * need. */
#pragma once

#include "kernels/tables/call.h"

typedef kf_call *kf_link;

#define KF_ASK(link, operation, ...) kf_##operation(link, __VA_ARGS__)
