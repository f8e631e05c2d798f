/* A block of cells, or one cell, in a program's own CVODE, CVODES or ARKODE.
 * Link Kinforge::sundials, and the integrator's library.
 *
 *   N_Vector y = kf_sundials_vector(block, states, context);
 *   kf_sundials_linear_solver(block, context, &lu, &matrix);
 *   CVodeInit(cvode, kf_sundials_rhs, 0.0, y);
 *   CVodeSetLinearSolver(cvode, lu, matrix);
 *   CVodeSetJacFn(cvode, kf_sundials_jacobian);
 *
 * The callbacks find the block through the vector, so the user data stays free
 * for the program. Given any other vector, they return an unrecoverable error.
 * A trial state whose result is not finite is reported as recoverable. The
 * block holds the Jacobian and its factors, so it serves one integrator, and
 * must outlive everything that is made from it here. */
#ifndef KINFORGE_SUNDIALS_H
#define KINFORGE_SUNDIALS_H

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
#if SUNDIALS_VERSION_MINOR != KF_SUNDIALS_VERSION_MINOR
#error "This SUNDIALS has another minor version. Build Kinforge with this one."
#endif
#endif

/* A serial vector of the block's states, whose weighted norm is its worst
 * cell's, as is that of its clones. It wraps `states`, or with NULL it owns an
 * array of zeros. Free it with N_VDestroy. It is NULL if memory runs out, or if
 * the program runs another version of SUNDIALS than Kinforge was built for. */
KF_API N_Vector kf_sundials_vector(kf_block *block, double *states,
                                   SUNContext context);

/* For CVodeInit, or as the implicit part in ARKStepCreate. */
KF_API int kf_sundials_rhs(sunrealtype t, N_Vector y, N_Vector dydt,
                           void *user_data);

/* Makes the mechanism's own sparse LU, and the matrix that goes with it. The
 * matrix stores no entries. Free them with SUNLinSolFree and SUNMatDestroy.
 * After a failure both are NULL. */
KF_API kf_status kf_sundials_linear_solver(kf_block *block, SUNContext context,
                                           SUNLinearSolver *solver,
                                           SUNMatrix *matrix);

/* Makes a CSR matrix with room for the block's Jacobian, as KLU takes it. It is
 * NULL if the block has no cells, or if memory runs out. */
KF_API SUNMatrix kf_sundials_sparse_matrix(const kf_block *block,
                                           SUNContext context);

/* For CVodeSetJacFn or ARKodeSetJacFn. It fills either of those two matrices,
 * or a dense one. */
KF_API int kf_sundials_jacobian(sunrealtype t, N_Vector y, N_Vector dydt,
                                SUNMatrix J, void *user_data, N_Vector work1,
                                N_Vector work2, N_Vector work3);

/* For CVodeSetJacTimes or ARKodeSetJacTimes: exact products for a Krylov
 * solver. Without the set-up, every product makes the Jacobian again. */
KF_API int kf_sundials_jacobian_setup(sunrealtype t, N_Vector y, N_Vector dydt,
                                      void *user_data);
KF_API int kf_sundials_jacobian_times(N_Vector v, N_Vector Jv, sunrealtype t,
                                      N_Vector y, N_Vector dydt,
                                      void *user_data, N_Vector work);

/* For CVodeSetPreconditioner or ARKodeSetPreconditioner: the sparse LU of
 * I - gamma J. It also suits a right-hand side to which the program has added
 * its transport.
 *
 * Use it on the left, where it scales the residual so that the Krylov solver's
 * tolerance holds in every cell. On the right, or with another preconditioner,
 * pass the square root of the cell's size to CVodeSetLSNormFactor instead. */
KF_API int kf_sundials_preconditioner_setup(sunrealtype t, N_Vector y,
                                            N_Vector dydt, sunbooleantype reuse,
                                            sunbooleantype *fresh,
                                            sunrealtype gamma, void *user_data);
KF_API int kf_sundials_preconditioner_solve(sunrealtype t, N_Vector y,
                                            N_Vector dydt, N_Vector residual,
                                            N_Vector z, sunrealtype gamma,
                                            sunrealtype tolerance, int side,
                                            void *user_data);

#endif
