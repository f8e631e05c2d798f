/* The instruction sets that the library holds kernels for. */
#pragma once

#include <stdbool.h>

#if defined(__x86_64__) && !defined(KF_PORTABLE_ONLY)
#define KF_HOLDS_AVX
#endif

/* Whether this processor can run kernels with this many lanes: 8 for AVX-512,
 * 4 for AVX2, 2 for portable vectors and 1 for scalar code. */
static inline bool kf_processor_has_lanes(int width) {
#ifdef KF_HOLDS_AVX
  if (width == 8)
    return __builtin_cpu_supports("avx512f") &&
           __builtin_cpu_supports("avx512dq");
  if (width == 4)
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
  return width == 2 || width == 1;
}

/* Names a function in a file that is built once per instruction set. */
#define KF_NAMED_FOR_WIDTH(stem) KF_PASTE_VALUE(stem, KF_VEC_WIDTH)
#define KF_PASTE_VALUE(stem, value) KF_PASTE(stem, value)
#define KF_PASTE(stem, value) stem##value

/* Of the four things so named, the one for this width. */
#ifdef KF_HOLDS_AVX
#define KF_OF_WIDTH(stem, width)                                               \
  ((width) == 8   ? stem##8                                                    \
   : (width) == 4 ? stem##4                                                    \
   : (width) == 2 ? stem##2                                                    \
                  : stem##1)
#else
#define KF_OF_WIDTH(stem, width) ((width) == 2 ? stem##2 : stem##1)
#endif
