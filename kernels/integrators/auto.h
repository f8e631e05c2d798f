/* Which method `auto` stands for. */
#pragma once

#include "kernels/integrators/defaults.h"
#include "kernels/integrators/rules.h"

/* With a fixed step, auto is only another name for rodas4. */
KF_INLINE bool kf_is_automatic(const kf_settings *settings) {
  return settings->method == KF_AUTO && settings->step == 0;
}

/* What is wanted of an integration: the state after a flow's time step, the
 * states along a whole ignition, or only the delay of an ignition. */
enum { KF_FINAL_STATE, KF_HISTORY, KF_DELAY };

/* The settings of one try, which name a method.
 *
 * exprb4 takes the fewest steps in a flow's cells, and interpolates a history's
 * samples at no cost. For a delay alone, rodas4 takes a quarter fewer steps.
 * Over an ignition at an rtol of 1e-7, rodas5p takes a third of the steps of
 * rodas4. A flow's cells take few steps, so gain by it only at a still tighter
 * tolerance. */
KF_KERNEL kf_settings kf_settings_of_try(const kf_settings *given, int goal,
                                         bool retry) {
  /* exprb4's long chains of solves magnify float's round-off beyond rtol. */
  const bool in_float = KF_FOLDED;
  kf_settings s = *given;
  if (s.method != KF_AUTO)
    return s;
  const bool safer = retry && KF_RULE(RETRY_WITH_SAFER_METHOD);
  const bool tight =
      s.rtol <= (goal != KF_FINAL_STATE || safer ? 1e-7 : 1e-9) &&
      KF_RULE(HIGH_ORDER_IF_TIGHT);
  s.method = s.step > 0                              ? KF_RODAS4
             : tight                                 ? KF_RODAS5P
             : safer || goal == KF_DELAY || in_float ? KF_RODAS4
                                                     : KF_EXPRB4;
  if (safer && s.step == 0 && s.rtol > KF_DEFAULT_RTOL &&
      KF_RULE(RETRY_WITH_TIGHTER_RTOL))
    s.rtol = KF_DEFAULT_RTOL;
  return s;
}
