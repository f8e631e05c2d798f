/* What every callback for SUNDIALS shares. */
#pragma once

#include <kinforge/status.h>

#include <sundials/sundials_version.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunmatrix/sunmatrix_sparse.h>

#include <stdbool.h>

enum { KF_RECOVERABLE = 1, KF_FATAL = -1 };

static inline int kf_flag_of(kf_status status) {
  return status == KF_OK             ? 0
         : status == KF_SOLVE_FAILED ? KF_RECOVERABLE
                                     : KF_FATAL;
}

typedef struct kf_sundials_version {
  int major, minor, patch;
} kf_sundials_version;

static inline kf_sundials_version kf_running_sundials(void) {
  kf_sundials_version v = {0, 0, 0};
  char label[64];
  SUNDIALSGetVersionNumber(&v.major, &v.minor, &v.patch, label, sizeof label);
  return v;
}

/* The tables of operations that we fill in change between minor versions. */
static inline bool kf_sundials_is_as_built(void) {
  const kf_sundials_version v = kf_running_sundials();
  return v.major == SUNDIALS_VERSION_MAJOR && v.minor == SUNDIALS_VERSION_MINOR;
}

static inline bool kf_is_dense_square(SUNMatrix J, int size) {
  return SUNMatGetID(J) == SUNMATRIX_DENSE && SM_ROWS_D(J) == size &&
         SM_COLUMNS_D(J) == size;
}

/* One cell's compressed sparse rows. */
typedef struct kf_sparsity {
  int size;
  int *row_starts, *columns;
} kf_sparsity;

/* Gives a CSR matrix that pattern for each cell along its diagonal. An
 * integrator wipes the pattern before it asks for each Jacobian. */
static inline void kf_write_sparsity(kf_sparsity cell, SUNMatrix J) {
  sunindextype *row_starts = SM_INDEXPTRS_S(J);
  sunindextype entry = 0;
  for (sunindextype first = 0; first < SM_ROWS_S(J); first += cell.size)
    for (int row = 0; row < cell.size; row++) {
      *row_starts++ = entry;
      for (int e = cell.row_starts[row]; e < cell.row_starts[row + 1]; e++)
        SM_INDEXVALS_S(J)[entry++] = first + cell.columns[e];
    }
  *row_starts = entry;
}
