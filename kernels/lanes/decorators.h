/* The library's own choice of types and annotations. Generated code has its own
 * version of this file, made from the generator config. */
#pragma once

/* The library has every part, unless a file says that it lacks one. The
 * generator settles each `#if KF_HAS(...)` itself, and prints only the parts
 * that were asked for. */
#define KF_HAS(part) (KF_LACKS_##part == 0)
#define KF_LACKS_FEW_SPECIES 1

/* Only the GPU's block kernel shares a cell among threads, and it says so. */
#ifndef KF_LACKS_SHARED_CELL
#define KF_LACKS_SHARED_CELL 1
#endif

#if KF_HAS(DOUBLE)
typedef double kf_real; /* of constants and tables */
#define KF_MATH(function) function
#define KF_LACKS_FLOAT_STAGE 1
#else
typedef float kf_real;
#define KF_MATH(function) function##f
#endif
typedef kf_real kf_scalar; /* of one cell's values */

#define KF_IN(type) const type

/* The GPU's kernels choose these for themselves. */
#ifndef KF_FUNCTION
#define KF_FUNCTION static
#define KF_INLINE_FUNCTION static inline
typedef kf_scalar kf_datum; /* one cell's value in an array */
#endif

#define KF_DEFAULT_METHOD KF_AUTO
#define KF_DEFAULT_FALLBACK KF_RODAS4
#define KF_DEFAULT_LINEAR_SOLVER KF_SPARSE
