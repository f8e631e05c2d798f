/* The library's own multicomponent kernels. They read any model's tables, so
 * generated code need not hold a copy of them. */
#pragma once

#include "kernels/tables/call.h"
#include "support/processor.h"

#include <stddef.h>

/* See kernels/reactor/multicomponent_list.h. */
typedef struct kf_multicomponent_kernels {
  size_t (*work_size)(const void *tables); /* in doubles */
  void (*coefficients)(const kf_call *call, size_t count, const double *y,
                       double *thermal, double *D);
  void (*fluxes)(const kf_call *call, size_t count, const double *y,
                 size_t directions, const double *grad_X, double *fluxes);
} kf_multicomponent_kernels;

/* Each is named for its number of lanes. */
extern const kf_multicomponent_kernels kf_multicomponent_1, kf_multicomponent_2,
    kf_multicomponent_4, kf_multicomponent_8;

static inline const kf_multicomponent_kernels *kf_multicomponent_on(int width) {
  return KF_OF_WIDTH(&kf_multicomponent_, width);
}
