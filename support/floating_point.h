/* Unused vector lanes, rejected steps and the building of tables all raise
 * floating-point exceptions, which some hosts trap. So Kinforge computes in the
 * default floating-point environment, and then restores the host's, including
 * its exception flags. This also keeps a host's rounding mode and flush-to-zero
 * setting from changing results. */
#pragma once

#if defined(__x86_64__) && defined(__SSE2_MATH__)

/* Doubles use only the SSE unit, and setting its control register is far
 * cheaper than the calls of fenv.h. */
#include <xmmintrin.h>

typedef unsigned kf_environment;

static inline kf_environment kf_hold_environment(void) {
  const kf_environment host = _mm_getcsr();
  _mm_setcsr(_MM_MASK_MASK);
  return host;
}

static inline void kf_restore_environment(kf_environment host) {
  _mm_setcsr(host);
}

/* Flushes underflows to zero until kf_restore_environment. Ahead of a flame,
 * products of trace concentrations fall below 1e-308, and x86 processors are
 * slow with such subnormal numbers. */
static inline void kf_flush_underflows(void) {
  _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
}

#else

#include <fenv.h>

typedef fenv_t kf_environment;

static inline kf_environment kf_hold_environment(void) {
  kf_environment host;
  fegetenv(&host);
  fesetenv(FE_DFL_ENV);
  return host;
}

static inline void kf_restore_environment(kf_environment host) {
  fesetenv(&host);
}

static inline void kf_flush_underflows(void) {}

#endif
