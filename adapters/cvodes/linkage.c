#include "adapters/cvodes/linkage.h"

#include <cvodes/cvodes.h>
#include <sundials/sundials_version.h>

#include <dlfcn.h>

#define WAY_OUT "link that SUNDIALS, or link Kinforge's shared library"

/* The tables of operations that we fill in change between minor versions. */
bool kf_check_sundials_version(kf_error *error) {
  int major = 0, minor = 0, patch = 0;
  char label[64];
  SUNDIALSGetVersionNumber(&major, &minor, &patch, label, sizeof label);
  return (major == SUNDIALS_VERSION_MAJOR && minor == SUNDIALS_VERSION_MINOR) ||
         kf_fail(error, KF_UNAVAILABLE,
                 "this program has SUNDIALS %d.%d.%d, but the cvodes solver "
                 "was built for " SUNDIALS_VERSION ": " WAY_OUT,
                 major, minor, patch);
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
                 "from the one that the cvodes solver was built for, which has "
                 "doubles and %zu-bit indices: " WAY_OUT,
                 8 * sizeof *bytes);
}

/* CVODE exports most of the same names as CVODES, but its memory block is
 * smaller, so the two libraries cannot be mixed. */
bool kf_check_sundials_sensitivities(kf_error *error) {
  Dl_info creator, user;
  return !dladdr((void *)CVodeCreate, &creator) ||
         !dladdr((void *)CVodeSensInit, &user) ||
         creator.dli_fbase == user.dli_fbase ||
         kf_fail(error, KF_UNAVAILABLE,
                 "sensitivities need CVODES, but this program's CVodeCreate "
                 "comes from %s: link sundials_cvodes in its place, or link "
                 "Kinforge's shared library",
                 creator.dli_fname);
}
