/* Checks the settings that a host hands to generated code. */
#pragma once

#include "kernels/integrators/defaults.h"
#include "kernels/integrators/methods.h"

KF_INLINE bool kf_has_linear_solver(int code) {
  switch (code) {
#if KF_HAS(SPARSE)
  case KF_SPARSE:
#endif
#if KF_HAS(DENSE)
  case KF_DENSE:
#endif
#if KF_HAS(GMRES)
  case KF_GMRES:
#endif
    return true;
  default:
    return false;
  }
}

KF_INLINE bool kf_has_method(int code) {
#if KF_HAS(AUTO)
  if (code == KF_AUTO)
    return true;
#endif
  return kf_method_of(code).family != KF_ABSENT;
}

/* What is wrong with them, or NULL. */
KF_KERNEL const char *kf_settings_fault(const kf_settings *s) {
#if KF_HAS(ORDER_BELOW_ONE)
  if (s->method == KF_RADAU7)
    return KF_RADAU_STALLS;
#endif
  if (!kf_has_method(s->method))
    return "the method is not among the integrators that were generated";
  if (s->method == KF_YASS && s->fallback != KF_NO_METHOD &&
      (s->fallback == KF_YASS || s->fallback == KF_RADAU7 ||
       kf_method_of(s->fallback).family == KF_ABSENT))
    return "the fallback is not among the other integrators that were "
           "generated";
  if (!kf_has_linear_solver(s->linear_solver))
    return "the linear solver is not among those that were generated";
  if (s->preconditioner < KF_NO_PRECONDITIONER ||
      s->preconditioner > KF_GAUSS_SEIDEL)
    return "there is no such preconditioner";
  if (!(s->rtol >= 4 * (double)KF_EPSILON && s->rtol <= 0.5))
    return "rtol must lie between four times the scalar's round-off and 0.5";
  if (s->atol != 0 && !(s->atol >= (double)KF_TINY && s->atol < 1))
    return "atol must be positive and below 1, or 0 for the default";
  if (!(s->step >= 0 && s->step < (double)KF_HUGE && s->min_step > 0))
    return "step must be finite and not negative, and min_step positive";
  if (!(s->newton_tolerance > 0 && s->newton_tolerance <= 1 &&
        s->max_change >= 0 && s->max_change <= 1))
    return "newton_tolerance and max_change must lie between 0 and 1";
  if (s->max_steps < 1 || s->newton_iterations < 1 || s->gmres_restart < 1 ||
      s->gmres_iterations < 1)
    return "each limit on steps and iterations must be at least 1";
  return NULL;
}
