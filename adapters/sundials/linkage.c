#include "adapters/sundials/linkage.h"

#include "adapters/sundials/conventions.h"

#define WAY_OUT "link that SUNDIALS, or link Kinforge's shared library"

bool kf_check_sundials_version(kf_error *error) {
  const kf_sundials_version v = kf_running_sundials();
  return kf_sundials_is_as_built() ||
         kf_fail(error, KF_UNAVAILABLE,
                 "this program has SUNDIALS %d.%d.%d, but Kinforge's solver "
                 "was built for " SUNDIALS_VERSION ": " WAY_OUT,
                 v.major, v.minor, v.patch);
}

/* SUNDIALS has no call that reports its types. But N_VBufSize writes the
 * vector's size in bytes as an index: the value shows the precision, and the
 * bytes written show the index size. */
bool kf_check_sundials_types(N_Vector vector, int length, kf_error *error) {
  sunindextype bytes[2] = {-1, -1};
  N_VBufSize(vector, bytes);
  return (bytes[0] == length * (int)sizeof(double) && bytes[1] == -1) ||
         kf_fail(error, KF_UNAVAILABLE,
                 "this program's SUNDIALS differs in precision or index size "
                 "from the one that Kinforge's solver was built for, which has "
                 "doubles and %zu-bit indices: " WAY_OUT,
                 8 * sizeof *bytes);
}
