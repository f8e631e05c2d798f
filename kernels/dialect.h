/* The number type, constants and annotations that all kernels are written in.
 */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* These flags let the compiler delete the rounding trick in exp and every test
 * for NaN, which gives wrong answers in silence. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) ||                 \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Compile this file without -Ofast or -ffast-math: add -fno-fast-math"
#endif

/* clang sets no macro for -fassociative-math, and gcc's -std=c11 turns off
 * fused multiply-add, which costs a third of the speed. */
#if defined(__clang__) && __clang_major__ >= 11
#pragma clang fp reassociate(off)
#elif defined(__GNUC__) && !defined(__clang__) && defined(__STRICT_ANSI__)
#pragma GCC optimize("fp-contract=fast")
#endif

typedef double kf_real;

#define KF_C(literal) ((kf_real)(literal))
#define KF_IN(type) const type

/* KF_INLINE marks what must vanish into its caller, where arguments are
 * constants. KF_UNROLL precedes a loop that then has at most a few turns. */
#if defined(__GNUC__)
#define KF_KERNEL static __attribute__((unused))
#define KF_INLINE static inline __attribute__((always_inline, unused))
#else
#define KF_KERNEL static
#define KF_INLINE static inline
#endif

#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 8
#define KF_UNROLL _Pragma("GCC unroll 9")
#else
#define KF_UNROLL
#endif

/* The gas constant, in J/(kmol K). */
#define KF_R KF_C(1.380649e-23 * 6.02214076e26)

#define KF_LN_10 KF_C(2.302585092994045684)

/* The floor and ceiling that Cantera puts under logarithms and on 1/Kc. */
#define KF_TINY KF_C(1e-300)
#define KF_HUGE KF_C(1e300)
#define KF_LN_HUGE KF_C(690.7755278982137052)
