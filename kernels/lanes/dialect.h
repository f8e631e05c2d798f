/* The number type, constants and annotations that all kernels are written in.
 */
#pragma once

#include "kernels/lanes/decorators.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* These flags let the compiler delete the rounding trick in exp and every test
 * for NaN, which gives wrong answers in silence. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) ||                 \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Compile this file without -Ofast or -ffast-math: add -fno-fast-math"
#endif

#if KF_HAS(OWN_FILE)
/* clang sets no macro for -fassociative-math, and gcc's -std=c11 turns off
 * fused multiply-add, which costs a third of the speed. */
#if defined(__clang__) && __clang_major__ >= 11
#pragma clang fp reassociate(off)
#elif defined(__GNUC__) && !defined(__clang__) && defined(__STRICT_ANSI__)
#pragma GCC optimize("fp-contract=fast")
#endif
#endif

#define KF_C(literal) ((kf_real)(literal))

/* KF_INLINE marks what must vanish into its caller, where arguments are
 * constants. KF_UNROLL precedes a loop that then has at most a few turns, and
 * KF_UNROLL_LONG a long one whose body is hardly more than its counting. */
#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__)
/* nvcc would inline every call, and take minutes. */
#define KF_KERNEL KF_FUNCTION __attribute__((noinline, unused))
#define KF_INLINE KF_INLINE_FUNCTION __attribute__((always_inline, unused))
#elif defined(__GNUC__) && !defined(__OPTIMIZE__)
/* Forced inlining would make a debugging build compile ten times as slowly. */
#define KF_KERNEL KF_FUNCTION __attribute__((unused))
#define KF_INLINE KF_INLINE_FUNCTION __attribute__((unused))
#elif defined(__GNUC__)
#define KF_KERNEL KF_FUNCTION __attribute__((unused))
#define KF_INLINE KF_INLINE_FUNCTION __attribute__((always_inline, unused))
#else
#define KF_KERNEL KF_FUNCTION
#define KF_INLINE KF_INLINE_FUNCTION
#endif

#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__)
#define KF_UNROLL _Pragma("unroll")
#define KF_UNROLL_LONG
#elif defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__) &&      \
    __GNUC__ >= 8
#define KF_UNROLL _Pragma("GCC unroll 16")
#define KF_UNROLL_LONG _Pragma("GCC unroll 4")
#else
#define KF_UNROLL
#define KF_UNROLL_LONG
#endif

/* For loops over species, where the compiler sees that they are few. */
#if KF_HAS(FEW_SPECIES)
#define KF_UNROLL_IF_SMALL KF_UNROLL
#else
#define KF_UNROLL_IF_SMALL
#endif

#if defined(__GNUC__) || defined(_MSC_VER)
#define KF_RESTRICT __restrict
#else
#define KF_RESTRICT
#endif

/* The gas constant, in J/(kmol K). */
#define KF_R KF_C(1.380649e-23 * 6.02214076e26)

#define KF_LN_10 KF_C(2.302585092994045684)

#if KF_HAS(DOUBLE)
#define KF_EPSILON KF_C(2.220446049250313e-16)
#define KF_LEAST_NORMAL KF_C(2.2250738585072014e-308)

/* A little over half of the digits. */
#define KF_NEGLIGIBLE KF_C(1e-9)

/* The floor and ceiling that Cantera puts under logarithms and on 1/Kc. */
#define KF_TINY KF_C(1e-300)
#define KF_HUGE KF_C(1e300)
#define KF_LN_HUGE KF_C(690.7755278982137052)

/* Whether rate coefficients are kept as logarithms: see kf_tables. */
#define KF_FOLDED false
#else
#define KF_EPSILON KF_C(1.1920929e-7)
#define KF_LEAST_NORMAL KF_C(1.17549435e-38)
#define KF_NEGLIGIBLE KF_C(3e-5)
#define KF_TINY KF_C(1e-30)
#define KF_HUGE KF_C(1e30)
#define KF_LN_HUGE KF_C(69.07755279)
#define KF_FOLDED true
#endif

/* Roughly how often each molecule collides in this time. Hardly any reaction
 * has a rate coefficient above 1e10 m^3 / (kmol s). */
#define KF_COLLISIONS(total, time) (KF_C(1e10) * (total) * (time))
