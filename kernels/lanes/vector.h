/* kf_vec is the widest vector of kf_real that the compiler's target has. Each
 * target defines the few operations that C's own operators do not give. min and
 * max return their second argument if either is NaN. */
#pragma once

#include "kernels/lanes/dialect.h"

#if defined(KF_FORCE_SCALAR) || !defined(__GNUC__)
#include "kernels/lanes/vector_scalar.h"
#elif defined(KF_FORCE_PORTABLE) || !defined(__AVX2__) || !defined(__FMA__)
#include "kernels/lanes/vector_portable.h"
#elif defined(KF_FORCE_AVX2) || !defined(__AVX512DQ__)
#include "kernels/lanes/vector_avx2.h"
#else
#include "kernels/lanes/vector_avx512.h"
#endif

#if KF_HAS(DOUBLE)
#include "kernels/lanes/vector_math.h"
#else
#include "kernels/lanes/vector_math_float.h"
#endif
