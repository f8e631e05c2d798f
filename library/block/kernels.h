/* What a block needs beyond a model's own operations. The library's kernels can
 * read any model's tables and workspace, so generated code is spared these. */
#pragma once

#include "kernels/tables/call.h"

#include <stddef.h>

/* Arrays of lanes are untyped, as in kf_operations. */
typedef struct kf_block_kernels {
  /* These move `count` rows, or as many as fill the lanes, and multiply value i
   * by factors[i] unless that is NULL. Spare lanes repeat the last row. */
  void (*gather)(const double *rows, size_t count, size_t length,
                 const double *factors, void *lanes);
  void (*scatter)(void *lanes, size_t count, size_t length,
                  const double *factors, double *rows);

  void (*csr_jacobian)(void *call, void *values);
  void (*jacobian_times)(void *call, const void *v, void *Jv);
  void (*solve_transposed)(void *call, void *x);
  bool (*factors_are_finite)(const kf_call *call);
} kf_block_kernels;

/* Each is named for its number of lanes. */
extern const kf_block_kernels kf_block_kernels_1, kf_block_kernels_2,
    kf_block_kernels_4, kf_block_kernels_8;
