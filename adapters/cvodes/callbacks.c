/* The public callbacks, for a user's own CVODES. */
#include <kinforge/cvodes.h>

#include <sunmatrix/sunmatrix_dense.h>

enum { RECOVERABLE = 1, FATAL = -1 };

static int fits(N_Vector y, const kf_reactor *reactor) {
  return reactor && N_VGetLength(y) == kf_reactor_size(reactor);
}

int kf_cvodes_rhs(sunrealtype t, N_Vector y, N_Vector dydt, void *reactor) {
  (void)t;
  if (!fits(y, reactor))
    return FATAL;
  return kf_reactor_source(reactor, N_VGetArrayPointer(y),
                           N_VGetArrayPointer(dydt))
             ? RECOVERABLE
             : 0;
}

int kf_cvodes_jacobian(sunrealtype t, N_Vector y, N_Vector dydt, SUNMatrix J,
                       void *reactor, N_Vector work1, N_Vector work2,
                       N_Vector work3) {
  (void)t, (void)dydt, (void)work1, (void)work2, (void)work3;
  if (!fits(y, reactor) || SUNMatGetID(J) != SUNMATRIX_DENSE ||
      SUNDenseMatrix_Rows(J) != N_VGetLength(y) ||
      SUNDenseMatrix_Columns(J) != N_VGetLength(y))
    return FATAL;
  return kf_reactor_jacobian(reactor, N_VGetArrayPointer(y),
                             SUNDenseMatrix_Data(J))
             ? RECOVERABLE
             : 0;
}
