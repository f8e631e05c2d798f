/* Callbacks for a program that drives CVODES itself. Link Kinforge::cvodes.
 *
 *   CVodeInit(cvode, kf_cvodes_rhs, 0.0, y);
 *   CVodeSetUserData(cvode, reactor);
 *   CVodeSetJacFn(cvode, kf_cvodes_jacobian);
 *
 * The user data is a kf_reactor, and the vectors are serial. A trial state
 * whose result is not finite is reported as recoverable. */
#ifndef KINFORGE_CVODES_H
#define KINFORGE_CVODES_H

#include <kinforge/kinforge.h>

#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

KF_API int kf_cvodes_rhs(sunrealtype t, N_Vector y, N_Vector dydt,
                         void *reactor);

/* Fills a dense SUNMatrix. */
KF_API int kf_cvodes_jacobian(sunrealtype t, N_Vector y, N_Vector dydt,
                              SUNMatrix J, void *reactor, N_Vector work1,
                              N_Vector work2, N_Vector work3);

#endif
