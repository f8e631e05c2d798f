/* Which method `auto` stands for. */
#pragma once

#include "kernels/integrators/defaults.h"
#include "kernels/integrators/rules.h"

/* With a fixed step, auto is only another name for rodas4. */
KF_INLINE bool kf_is_automatic(const kf_settings *settings) {
  return settings->method == KF_AUTO && settings->step == 0;
}

/* The settings of one try, which name a method. `whole_history` says that a
 * whole ignition is followed, and not one time step of a flow.
 *
 * Over an ignition at an rtol of 1e-7, rodas5p takes a third of the steps of
 * rodas4, and a fifth of those of exprb4. A flow's cells take few steps, so
 * gain by it only at a still tighter tolerance. */
KF_KERNEL kf_settings kf_settings_of_try(const kf_settings *given,
                                         bool whole_history, bool retry) {
  kf_settings s = *given;
  if (s.method != KF_AUTO)
    return s;
  const bool safer = retry && KF_RULE(RETRY_WITH_SAFER_METHOD);
  const bool tight = s.rtol <= (whole_history || safer ? 1e-7 : 1e-9);
  s.method = s.step > 0 ? KF_RODAS4
             : tight    ? KF_RODAS5P
             : safer    ? KF_RODAS4
                        : KF_EXPRB4;
  if (safer && s.step == 0 && s.rtol > KF_DEFAULT_RTOL)
    s.rtol = KF_DEFAULT_RTOL;
  return s;
}
