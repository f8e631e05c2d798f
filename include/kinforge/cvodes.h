/* Callbacks for a program that drives CVODES itself, on one reactor. Link
 * Kinforge::cvodes. For many cells, see kinforge/sundials.h.
 *
 *   CVodeInit(cvode, kf_cvodes_rhs, 0.0, y);
 *   CVodeSetUserData(cvode, reactor);
 *   CVodeSetJacFn(cvode, kf_cvodes_jacobian);
 *
 * The user data is a kf_reactor. Each vector's values must all lie in this
 * process's own memory, in one array or in the parts of a ManyVector. Any other
 * vector, or a wrong length, gives an unrecoverable error. A trial state whose
 * result is not finite is reported as recoverable. */
#ifndef KINFORGE_CVODES_H
#define KINFORGE_CVODES_H

#include <kinforge/kinforge.h>

#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#ifndef SUNDIALS_DOUBLE_PRECISION
#error "Kinforge needs a SUNDIALS that was built in double precision."
#endif

/* The build writes this header. It stops compilation if this SUNDIALS is
 * incompatible with the one that Kinforge was built for. */
#if __has_include(<kinforge/sundials_build.h>)
#include <kinforge/sundials_build.h>
#endif

KF_API int kf_cvodes_rhs(sunrealtype t, N_Vector y, N_Vector dydt,
                         void *reactor);

/* Makes the mechanism's own sparse LU, for a serial or threaded vector, and the
 * matrix that goes with it. The matrix stores no entries. Free them with
 * SUNLinSolFree and SUNMatDestroy. After a failure both are NULL. It returns
 * KF_UNAVAILABLE if the program's SUNDIALS has another minor version than
 * Kinforge was built for. */
KF_API kf_status kf_cvodes_linear_solver(kf_reactor *reactor,
                                         SUNContext context,
                                         SUNLinearSolver *solver,
                                         SUNMatrix *matrix);

/* Fills that matrix, or a dense one. */
KF_API int kf_cvodes_jacobian(sunrealtype t, N_Vector y, N_Vector dydt,
                              SUNMatrix J, void *reactor, N_Vector work1,
                              N_Vector work2, N_Vector work3);

/* For CVodeSensInit: sensitivities to ln k, where k multiplies a reaction's
 * forward and reverse rates. There is one parameter for each reaction, and the
 * reactor must be closed. */
KF_API int kf_cvodes_sensitivity_rhs(int reactions, sunrealtype t, N_Vector y,
                                     N_Vector dydt, N_Vector *s, N_Vector *dsdt,
                                     void *reactor, N_Vector work1,
                                     N_Vector work2);

/* For CVodeInitB and CVodeSetJacFnB, with a dense SUNMatrix, after
 * CVodeSetUserDataB. Start the adjoint vector lambda as the derivative of your
 * result with respect to the final y. */
KF_API int kf_cvodes_adjoint_rhs(sunrealtype t, N_Vector y, N_Vector lambda,
                                 N_Vector dlambdadt, void *reactor);
KF_API int kf_cvodes_adjoint_jacobian(sunrealtype t, N_Vector y,
                                      N_Vector lambda, N_Vector dlambdadt,
                                      SUNMatrix J, void *reactor,
                                      N_Vector work1, N_Vector work2,
                                      N_Vector work3);

/* For CVodeQuadInitB. Start the quadratures at zero. At t = 0 they hold the
 * derivatives of your result with respect to each ln k. */
KF_API int kf_cvodes_adjoint_quadrature(sunrealtype t, N_Vector y,
                                        N_Vector lambda, N_Vector integrands,
                                        void *reactor);

#endif
