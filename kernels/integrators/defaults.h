/* The settings' defaults. */
#pragma once

#include "kernels/integrators/settings.h"
#include "kernels/lanes/dialect.h"

#if KF_HAS(DOUBLE)
#define KF_DEFAULT_RTOL 1e-6
#else
#define KF_DEFAULT_RTOL 1e-4
#endif

#define KF_DEFAULT_ATOL 1e-12

/* For a user who has left atol alone. It follows a looser rtol, or the scarce
 * species would hold the steps back. induction.h still guards an ignition. */
KF_INLINE double kf_default_atol(double rtol) {
  return KF_DEFAULT_ATOL *
         (rtol > KF_DEFAULT_RTOL ? rtol / KF_DEFAULT_RTOL : 1);
}

/* If f depends on t, no adaptive step covers more than this share of the run. A
 * system at rest would otherwise be crossed in one step, whatever f does later.
 */
#define KF_LONGEST_SHARE_OF_TIME KF_C(0.01)

#define KF_RADAU_STALLS                                                        \
  "radau7 stalls on this mechanism's reaction orders below 1; use auto"

#define KF_DEFAULT_MAX_STEPS 100000LL

/* For a user who has left max_steps alone. One ignition of a large fuel can
 * take 100,000 steps at a tight rtol, or by an implicit method of order 1 or 2.
 */
KF_INLINE long long kf_default_max_steps(const kf_settings *s) {
  const bool low_order = s->method == KF_YASS ||
                         s->method == KF_BACKWARD_EULER ||
                         s->method == KF_ROS2 || s->method == KF_SDIRK2;
  return KF_DEFAULT_MAX_STEPS * (low_order || s->rtol < 1e-9 ? 10 : 1);
}

KF_INLINE kf_settings kf_default_settings(void) {
  kf_settings s;
  s.method = KF_DEFAULT_METHOD;
  s.rtol = KF_DEFAULT_RTOL;
  s.atol = 0;
  s.step = 0;
  s.max_steps = KF_DEFAULT_MAX_STEPS;
  s.linear_solver = KF_DEFAULT_LINEAR_SOLVER;
  s.preconditioner = KF_GAUSS_SEIDEL;
  s.gmres_restart = 100;
  s.gmres_iterations = 300;
  s.newton_tolerance = 0.01;
  s.newton_iterations = 25;
  s.max_change = 0;
  s.min_step = 1e-18;
  s.fallback = KF_DEFAULT_FALLBACK;
  return s;
}
