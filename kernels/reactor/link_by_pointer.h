/* How the library's steppers reach a system: through a table of functions. */
#pragma once

#include "kernels/reactor/descriptor.h"

typedef struct kf_link {
  const kf_operations *operations;
  void *call;
} kf_link;

#define KF_LINK(operations, call) ((kf_link){operations, call})

#define KF_ASK_THERMO(gas, operation, ...)                                     \
  (gas)->operations->operation((gas)->tables, __VA_ARGS__)

#define KF_ASK(link, operation, ...)                                           \
  (link).operations->operation((link).call, __VA_ARGS__)
