/* The settings' defaults. */
#pragma once

#include "kernels/integrators/settings.h"
#include "kernels/lanes/dialect.h"

KF_INLINE kf_settings kf_default_settings(void) {
  kf_settings s;
  s.method = KF_DEFAULT_METHOD;
#if KF_HAS(DOUBLE)
  s.rtol = 1e-6;
#else
  s.rtol = 1e-4;
#endif
  s.atol = 1e-12;
  s.step = 0;
  s.max_steps = 100000;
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
