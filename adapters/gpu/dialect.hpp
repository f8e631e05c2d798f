/* The kernels' dialect on a GPU. Each file of kernels includes this first, and
 * then says what a kf_datum is. */
#pragma once

#ifdef KF_WITH_HIP
#include <hip/hip_runtime.h>
#else
#include <cuda_runtime.h>
#endif

#define KF_LACKS_OWN_FILE 1
#define KF_LACKS_OWN_METHODS 1
#define KF_LACKS_VECTORS 1
#define KF_LACKS_FLOAT_LANES 1
#define KF_LACKS_STAGE_LANES 1
#define KF_LACKS_DENSE 1
#define KF_LACKS_GMRES 1
#define KF_LACKS_MATRICES 1
#define KF_LACKS_TIME 1
#define KF_LACKS_INTERRUPTS 1
#define KF_LACKS_TRANSPORT 1

#define KF_FUNCTION static __device__
#define KF_INLINE_FUNCTION static __device__ inline
#define KF_MEMBER __device__

/* Without this, each thread would copy the argument to take its address. */
#ifdef __CUDACC__
#define KF_LAUNCH __grid_constant__ const kf_launch
#else
#define KF_LAUNCH const kf_launch
#endif

typedef double kf_scalar;
