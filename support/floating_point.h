/* Idle lanes, rejected steps and planning raise floating-point exceptions,
 * which some hosts trap. So they run in the default environment, and then put
 * back the host's, flags and all. That also keeps a host's rounding mode and
 * flush-to-zero from changing results. */
#pragma once

#if defined(__x86_64__) && defined(__SSE2_MATH__)

/* Doubles use only the SSE unit, whose register is far cheaper than fenv. */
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

/* Until that is restored. Traces ahead of a flame multiply to less than 1e-308,
 * and x86 processors are slow to keep such results. */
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
